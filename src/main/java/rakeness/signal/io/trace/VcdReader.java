package rakeness.signal.io.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.Channel;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.Steps;
import rakeness.signal.io.core.Timeline;
import rakeness.signal.io.core.Values;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** Reads a value change dump. Each wire is a channel, with a sample in each cycle of the clock. */
public final class VcdReader {
  private static final Pattern START =
      Pattern.compile("(?:META .*)?\\s*\\$(date|version|timescale|comment|scope)\\s");
  private static final Pattern CLOCK = Pattern.compile("(?i)(.*[._])?[a-z]?(clk|clock)(_?in?)?");

  private VcdReader() {}

  public static boolean matches(byte[] start) {
    return START.matcher(new String(start, ISO_8859_1)).lookingAt();
  }

  /** The clock is the one that the user named, or none for "none", or else is found by its name. */
  public static SignalFile read(InputFile file, @Nullable String clockName, Feedback feedback) {
    VcdHeader header = VcdHeader.read(file);
    VcdHeader.Wire clock = clock(header, clockName, feedback);
    Supplier<Values> seconds = () -> new VcdRows(header, clock, List.of());
    Steps steps = new Steps();
    try (Values times = seconds.get()) {
      while (times.hasNext()) {
        steps.add(times.next(), 0);
      }
    }
    if (clock != null && steps.count() == 0) {
      throw file.refusal(
          "has no rising edge of %s; name the clock with --time-column, or give it 'none'.",
          Names.quote(clock.name()));
    }
    Timeline times = new Timeline(seconds, steps.first(), steps.last(), true);
    Double rateHz = steps.exactRateHz();
    List<VcdHeader.Wire> wires =
        header.wires().stream()
            .filter(wire -> clock == null || !wire.id().equals(clock.id()))
            .toList();
    Function<int[], Values> rows =
        indexes ->
            new VcdRows(header, clock, Arrays.stream(indexes).mapToObj(wires::get).toList())
                .picked(indexes.length + 1, IntStream.rangeClosed(1, indexes.length).toArray());
    // The names of one net share their values, by which they are known to be one.
    Map<String, Supplier<Values>> nets = new HashMap<>();
    List<Channel> channels = new ArrayList<>();
    for (VcdHeader.Wire wire : wires) {
      int[] index = {channels.size()};
      Supplier<Values> values = nets.computeIfAbsent(wire.id(), id -> () -> rows.apply(index));
      channels.add(
          wire.isNumber()
              ? new Channel(wire.name(), "", rateHz, List.of(), steps.count(), values)
                  .withTimes(times)
              : Channel.unreadable(
                  wire.name(),
                  file.refusal(
                      "has text or over 53 bits in %s; dump it as narrower buses.",
                      Names.quote(wire.name()))));
    }
    String detail =
        clock == null
            ? "a sample at each time"
            : "a sample before each rising edge of " + clock.name();
    return new SignalFile(
        "VCD", channels, true, List.of(detail), rows, clock != null, channels.size());
  }

  private static VcdHeader.@Nullable Wire clock(
      VcdHeader header, @Nullable String name, Feedback feedback) {
    if ("none".equalsIgnoreCase(name)) {
      return null;
    }
    List<VcdHeader.Wire> found =
        header.wires().stream()
            .filter(wire -> wire.bits() == 1 && !wire.isReal())
            .filter(
                wire ->
                    name == null
                        ? CLOCK.matcher(wire.name()).matches()
                        : ("." + wire.name()).endsWith("." + name))
            .sorted(Comparator.comparingInt(VcdHeader.Wire::depth))
            .toList();
    if (found.isEmpty() && name != null) {
      throw header
          .file()
          .refusal(
              "has no wire of one bit named %s; give --time-column the clock's name, or 'none'.",
              Names.quote(name));
    }
    if (found.stream().map(VcdHeader.Wire::id).distinct().count() > 1) {
      feedback.warn(
          Text.format(
              "Took %s as the clock of %s; --time-column names another.",
              found.get(0).name(), header.file()));
    }
    return found.isEmpty() ? null : found.get(0);
  }
}
