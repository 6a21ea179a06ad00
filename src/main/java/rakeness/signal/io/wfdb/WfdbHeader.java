package rakeness.signal.io.wfdb;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.Names;
import rakeness.support.InputException;

/**
 * A WFDB header file: a record line, then one line for each signal or for each segment.
 *
 * @param frames the length, or 0 if the header leaves it to the size of the signal files
 * @param start the base time and date as they are written, or empty
 */
record WfdbHeader(
    InputFile file,
    double frameRateHz,
    long frames,
    List<Signal> signals,
    List<Segment> segments,
    String start) {

  /** The name that stands for no file: a gap, or a signal that is only described. */
  static final String NO_FILE = "~";

  private static final double DEFAULT_RATE_HZ = 250;
  private static final double DEFAULT_GAIN = 200;
  private static final String DECIMAL = "[-+]?(?:\\d+\\.?\\d*+|\\.\\d+)(?:[eE][-+]?\\d+)?";
  private static final Pattern RECORD = Pattern.compile("[^/]+(?:/(\\d+))?");
  private static final Pattern RATE = Pattern.compile("(" + DECIMAL + ")(?:/.*)?");
  private static final Pattern FORMAT =
      Pattern.compile("(\\d{1,4})(?:x(\\d{1,9}))?(?::(\\d{1,9}))?(?:\\+(\\d{1,15}))?");
  private static final Pattern GAIN =
      Pattern.compile("(" + DECIMAL + ")(?:\\(([-+]?\\d+)\\))?(?:/(.*))?");
  private static final Pattern INTEGER = Pattern.compile("[-+]?\\d{1,18}");
  private static final Pattern COUNT = Pattern.compile("\\d+");
  private static final int LONGEST_FIELD = 255;

  /** One signal's line. A sample's value is (stored - baseline) / gain. */
  record Signal(
      String fileName,
      int format,
      int perFrame,
      int skew,
      long byteOffset,
      double gain,
      double baseline,
      String unit,
      int initialValue,
      @Nullable Short checksum,
      String name) {
    /** Whether the signal is only described, and has no samples. */
    boolean isNull() {
      return format == 0;
    }
  }

  /** One part of a multi-segment record. */
  record Segment(String name, long frames) {}

  static WfdbHeader read(Path path) {
    InputFile file = InputFile.of(path);
    List<Line> lines = lines(file);
    Line first = lines.get(0);
    String segmentCount = first.match(0, RECORD, "a record name").group(1);
    int signalCount = (int) first.count(1, Limits.CHANNELS, "the number of signals");
    double rateHz =
        first.has(2)
            ? Double.parseDouble(first.match(2, RATE, "a rate").group(1))
            : DEFAULT_RATE_HZ;
    if (!(rateHz > 0 && Double.isFinite(rateHz))) {
      throw first.wrong(2, "a rate above zero");
    }
    long frames = first.has(3) ? first.count(3, Limits.SAMPLES, "the length") : 0;
    double announced = segmentCount == null ? signalCount : Double.parseDouble(segmentCount);
    List<Line> rest = lines.subList(1, lines.size());
    if (announced != rest.size()) {
      throw file.refusal(
          "announces %.0f %s but describes %d; mend the header or copy it again.",
          announced, segmentCount == null ? "signals" : "segments", rest.size());
    }
    String start = Arrays.stream(first.fields).skip(4).limit(2).collect(Collectors.joining(" "));
    return segmentCount == null
        ? new WfdbHeader(
            file, rateHz, frames, rest.stream().map(Line::signal).toList(), List.of(), start)
        : new WfdbHeader(
            file, rateHz, frames, List.of(), rest.stream().map(Line::segment).toList(), start);
  }

  /** A file that this header names, or its gzip twin. It has to be in the header's folder. */
  Path sibling(String name) {
    try {
      Path relative = Path.of(name).normalize();
      if (!relative.isAbsolute() && !relative.startsWith("..")) {
        Path plain = file.path().resolveSibling(relative);
        Path packed = file.path().resolveSibling(relative + ".gz");
        return !Files.exists(plain) && Files.exists(packed) ? packed : plain;
      }
    } catch (InvalidPathException e) {
      throw file.refusal("names %s, which is no file name; mend the header.", Names.quote(name));
    }
    throw file.refusal(
        "names %s, outside its own folder; put that file beside the header and name it so.",
        Names.quote(name));
  }

  private static List<Line> lines(InputFile file) {
    byte[] bytes = file.bytes(0, (int) Limits.HEADER.max() + 1);
    if (bytes.length > Limits.HEADER.max()) {
      throw Limits.HEADER.exceeded(file);
    }
    List<Line> lines = new ArrayList<>();
    Iterator<String> texts = Names.decodeFile(bytes).lines().iterator();
    for (int number = 1; texts.hasNext(); number++) {
      String text = texts.next().strip();
      if (!text.isEmpty() && !text.startsWith("#")) {
        lines.add(new Line(file, number, text.split("\\s+", 9)));
      }
      Limits.CHANNELS.check(file, lines.size() - 1);
    }
    if (lines.isEmpty()) {
      throw file.refusal("has no record line; give a WFDB header.");
    }
    return lines;
  }

  private record Line(InputFile file, int number, String[] fields) {
    Segment segment() {
      return new Segment(fields[0], count(1, Limits.SAMPLES, "the segment's length"));
    }

    Signal signal() {
      Matcher format = match(1, FORMAT, "a storage format");
      long zero = has(4) ? integer(4, "the ADC's zero") : 0;
      double gain = 0;
      double baseline = (double) zero;
      String unit = "mV";
      if (has(2)) {
        Matcher scale = match(2, GAIN, "gain(baseline)/unit");
        gain = Double.parseDouble(scale.group(1));
        baseline = scale.group(2) == null ? baseline : Double.parseDouble(scale.group(2));
        unit = Objects.requireNonNullElse(scale.group(3), unit);
      }
      if (!Double.isFinite(gain)) {
        throw wrong(2, "a finite gain");
      }
      return new Signal(
          fields[0],
          Integer.parseInt(format.group(1)),
          (int) Math.max(1, optional(format.group(2))),
          (int) optional(format.group(3)),
          optional(format.group(4)),
          gain == 0 ? DEFAULT_GAIN : gain,
          baseline,
          unit,
          (int) (has(5) ? integer(5, "the first value") : zero),
          has(6) ? Short.valueOf((short) integer(6, "a checksum")) : null,
          has(8) ? fields[8] : "");
    }

    boolean has(int field) {
      return field < fields.length;
    }

    long count(int field, Limits limit, String expected) {
      double value = Double.parseDouble(match(field, COUNT, expected).group());
      limit.check(file, value);
      return (long) value;
    }

    long integer(int field, String expected) {
      return Long.parseLong(match(field, INTEGER, expected).group());
    }

    Matcher match(int field, Pattern pattern, String expected) {
      Matcher matcher = pattern.matcher(has(field) ? fields[field] : "");
      if (matcher.regionEnd() > LONGEST_FIELD || !matcher.matches()) {
        throw wrong(field, expected);
      }
      return matcher;
    }

    InputException wrong(int field, String expected) {
      return file.refusal(
          "has %s on line %d where %s belongs; mend the header or copy it again.",
          has(field) ? Names.quote(fields[field]) : "nothing", number, expected);
    }

    private static long optional(@Nullable String digits) {
      return digits == null ? 0 : Long.parseLong(digits);
    }
  }
}
