package rakeness.signal.io.wfdb;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rakeness.signal.StartTime;
import rakeness.signal.io.core.Names;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** The base time and date at the end of a record line: [[H:]M:]S[.fraction] [D/M/YYYY]. */
final class WfdbStart {
  private static final Pattern FIELDS =
      Pattern.compile(
          "(?:(?:(\\d\\d?):)?(\\d\\d?):)?(\\d\\d?(?:\\.\\d*)?)(?: (\\d\\d?)/(\\d\\d?)/(\\d{4}|0))?");

  private WfdbStart() {}

  /** Null if there is none. Zeros are the format's way of saying that. */
  static @Nullable StartTime read(WfdbHeader header, Feedback feedback) {
    if (header.start().matches("[0:./ ]*")) {
      return null;
    }
    Matcher parts = FIELDS.matcher(header.start());
    if (!parts.matches() || Double.parseDouble(parts.group(3)) >= 60) {
      return passOver(header, feedback);
    }
    IntUnaryOperator part =
        group -> parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    try {
      LocalDate date =
          part.applyAsInt(6) == 0
              ? null
              : LocalDate.of(part.applyAsInt(6), part.applyAsInt(5), part.applyAsInt(4));
      return new StartTime(date, LocalTime.of(part.applyAsInt(1), part.applyAsInt(2)), false)
          .plusSeconds(Double.parseDouble(parts.group(3)));
    } catch (DateTimeException outOfRange) {
      return passOver(header, feedback);
    }
  }

  private static @Nullable StartTime passOver(WfdbHeader header, Feedback feedback) {
    feedback.warn(
        Text.format(
            "Passed over the start time %s of %s, which is not H:M:S D/M/YYYY.",
            Names.quote(header.start()), header.file()));
    return null;
  }

  /** The fields, each after a blank. */
  static String write(@Nullable StartTime start, Path path, Feedback feedback) {
    if (start == null) {
      return "";
    }
    if (start.utc()) {
      feedback.warn("The start time in " + path + " is in UTC, which a WFDB header cannot say.");
    }
    LocalDate date = start.date();
    return " "
        + DateTimeFormatter.ISO_LOCAL_TIME.format(start.time())
        + (date == null ? "" : Text.format(" %td/%<tm/%<tY", date));
  }
}
