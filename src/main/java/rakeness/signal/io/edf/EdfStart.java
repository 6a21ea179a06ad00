package rakeness.signal.io.edf;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rakeness.signal.StartTime;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** The header's start date and time, dd.mm.yyhh.mm.ss, whose years run from 1985 to 2084. */
final class EdfStart {
  private static final int FIRST_YEAR = 1985;

  /** EDF+ prescribes this date for one that is unknown or withheld. */
  private static final LocalDate NO_DATE = LocalDate.of(FIRST_YEAR, 1, 1);

  private static final Pattern FIELDS = Pattern.compile("(..)\\D(..)\\D(..)(..)\\D(..)\\D(..)");
  private static final Pattern FULL_YEAR = Pattern.compile("Startdate \\d\\d-\\w{3}-(\\d{4})\\b.*");

  private EdfStart() {}

  /** Null if the fields hold no time. EDF+ gives the year in full in the recording's text. */
  static @Nullable StartTime read(String fields, String recording) {
    Matcher parts = FIELDS.matcher(fields);
    if (!parts.matches()) {
      return null;
    }
    IntUnaryOperator part = group -> Integer.parseInt(parts.group(group).strip());
    Matcher full = FULL_YEAR.matcher(recording);
    try {
      int year =
          full.matches()
              ? Integer.parseInt(full.group(1))
              : FIRST_YEAR + Math.floorMod(part.applyAsInt(3) - FIRST_YEAR, 100);
      LocalDate date = LocalDate.of(year, part.applyAsInt(2), part.applyAsInt(1));
      LocalTime time = LocalTime.of(part.applyAsInt(4), part.applyAsInt(5), part.applyAsInt(6));
      boolean dated = !date.equals(NO_DATE) && !recording.startsWith("Startdate X");
      return dated || !time.equals(LocalTime.MIDNIGHT)
          ? new StartTime(dated ? date : null, time, false)
          : null;
    } catch (DateTimeException | NumberFormatException notATime) {
      return null;
    }
  }

  /** The fields for a new file, with a note of what they cannot hold. */
  static String write(@Nullable StartTime start, Path path, Feedback feedback) {
    LocalDate date = start == null ? null : start.date();
    if (date == null || date.getYear() < FIRST_YEAR || date.getYear() >= FIRST_YEAR + 100) {
      date = NO_DATE;
    }
    LocalTime time = start == null ? LocalTime.MIDNIGHT : start.time();
    String fields = Text.format("%td.%<tm.%<ty%tH.%<tM.%<tS", date, time);
    StartTime kept = read(fields, "");
    if (start != null && !start.equals(kept)) {
      feedback.warn(
          Text.format(
              "%s keeps the start time %s as %s, since its format has no time zone, no fraction of a second and only the years 1985 to 2084.",
              path, start, kept == null ? "unknown" : kept));
    }
    return fields;
  }
}
