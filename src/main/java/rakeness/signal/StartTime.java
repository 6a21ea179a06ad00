package rakeness.signal;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * When a signal's first sample was taken, to the microsecond.
 *
 * @param date null where only the time of day is known, as in many WFDB records
 * @param utc false for the clock on the wall, whose zone the file does not name
 */
public record StartTime(@Nullable LocalDate date, LocalTime time, boolean utc) {
  public StartTime {
    time = time.truncatedTo(ChronoUnit.MICROS);
  }

  public static StartTime of(Instant instant) {
    return of(LocalDateTime.ofInstant(instant, ZoneOffset.UTC), true);
  }

  public static StartTime of(LocalDateTime moment, boolean utc) {
    return new StartTime(moment.toLocalDate(), moment.toLocalTime(), utc);
  }

  /** Reads ISO 8601: a time of day, or a date and time with or without an offset from UTC. */
  public static Optional<StartTime> parse(String text) {
    try {
      if (!text.contains("T")) {
        return Optional.of(new StartTime(null, LocalTime.parse(text), false));
      }
      if (!text.matches("\\d{4}-.*")) {
        return Optional.empty();
      }
      return Optional.of(
          text.matches(".*T.*[-+Z].*")
              ? of(OffsetDateTime.parse(text).toInstant())
              : of(LocalDateTime.parse(text), false));
    } catch (DateTimeException notATime) {
      return Optional.empty();
    }
  }

  /** The time of a later sample. */
  public StartTime plusSeconds(double seconds) {
    long micros = Math.round(1e6 * seconds);
    return date == null
        ? new StartTime(null, time.plus(micros, ChronoUnit.MICROS), utc)
        : of(date.atTime(time).plus(micros, ChronoUnit.MICROS), utc);
  }

  /** In ISO 8601, as {@link #parse} reads it. */
  @JsonValue
  @Override
  public String toString() {
    String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    return date == null ? clock : date + "T" + clock + (utc ? "Z" : "");
  }
}
