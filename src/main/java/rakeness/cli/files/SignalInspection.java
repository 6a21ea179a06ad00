package rakeness.cli.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.cli.console.Result;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.signal.SignalSummary;
import rakeness.signal.io.Contents;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** What {@code inspect} shows of a signal file. It reads the samples, and so checks them too. */
final class SignalInspection {
  /** Each channel costs a pass over the file, so only this many are read. */
  private static final int MOST_READ = 32;

  /** The figures of a channel that was not read are null. */
  private record ChannelFields(
      int index,
      String name,
      String unit,
      @Nullable Double sampleRateHz,
      List<Integer> frameShape,
      long samples,
      @Nullable Long missingSamples,
      @Nullable Double minimum,
      @Nullable Double maximum,
      @Nullable String problem) {}

  private SignalInspection() {}

  static Result of(Path path, ReadOptions options, Feedback feedback) {
    Contents contents = Signals.contents(path, options, feedback);
    List<Integer> indexes =
        options.channel() == null
            ? IntStream.range(0, contents.channelCount()).boxed().toList()
            : List.of(contents.find(options.channel()));
    Result result =
        new Result()
            .field("kind", "signal")
            .field("format", contents.format())
            .field("details", contents.details())
            .line("%s: %s (%s)", path, contents.format(), String.join("; ", contents.details()));
    List<ChannelFields> channels = new ArrayList<>();
    int failures = 0;
    for (int index : indexes) {
      SignalInfo info = contents.info(index);
      Optional<String> problem = contents.problem(index);
      SignalSummary summary = null;
      if (channels.size() < MOST_READ && problem.isEmpty()) {
        try (SampleSource source =
                options.resampleHz() == null ? contents.openStored(index) : contents.open(index);
            Feedback.Task task = feedback.task("Reading channel " + index, source.length())) {
          info = source.info();
          summary = SignalSummary.of(source, Long.MAX_VALUE, null, task);
        } catch (InputException unreadable) {
          // With no channel left, the file itself is at fault.
          if (++failures == Math.min(indexes.size(), MOST_READ)) {
            throw unreadable;
          }
          problem = Optional.of(String.valueOf(unreadable.getMessage()));
        }
      }
      if (channels.size() < MOST_READ && problem.isPresent()) {
        result.line(
            "%4d  %s",
            index, (info.channel().isEmpty() ? "" : info.channel() + ", ") + "unreadable");
        feedback.warn(problem.get());
      } else if (summary != null) {
        result.line(
            "%4d  %s%s",
            index,
            describe(info, summary),
            contents
                .unevenTimes(index)
                .map(
                    times ->
                        ", at uneven times over "
                            + Text.quantity(times.last() - times.first(), "s"))
                .orElse(""));
      }
      channels.add(
          new ChannelFields(
              index,
              info.channel(),
              info.unit(),
              info.sampleRateHz(),
              info.frameShape(),
              summary == null ? contents.length(index) : summary.samples(),
              summary == null ? null : summary.missing(),
              summary == null ? null : summary.minimum(),
              summary == null ? null : summary.maximum(),
              problem.orElse(null)));
    }
    if (channels.size() > MOST_READ) {
      result.line("      and %d more; --channel shows any one", channels.size() - MOST_READ);
    }
    return result.field("channels", channels);
  }

  /** One line, such as "MLII, 720 samples at 360 Hz (2 s), -0.6 to 1.1 mV". */
  static String describe(SignalInfo info, SignalSummary summary) {
    StringBuilder text = new StringBuilder(info.channel().isEmpty() ? "" : info.channel() + ", ");
    List<Integer> shape = info.frameShape();
    long frames = summary.samples() / info.frameLength();
    text.append(frames).append(List.of(" sample", " window", " image").get(shape.size()));
    text.append(frames == 1 ? "" : "s");
    if (!info.isStream()) {
      text.append(shape.stream().map(String::valueOf).collect(Collectors.joining("x", " of ", "")));
    }
    Double rateHz = info.sampleRateHz();
    if (rateHz != null) {
      text.append(
          Text.format(
              " at %s Hz (%s s)", Text.number(rateHz), Text.number(summary.samples() / rateHz)));
    }
    if (summary.missing() < summary.samples()) {
      text.append(
          Text.format(
                  ", %s to %s %s",
                  Text.number(summary.minimum()), Text.number(summary.maximum()), info.unit())
              .stripTrailing());
    }
    return summary.missing() == 0 ? text.toString() : text + ", " + summary.missing() + " missing";
  }
}
