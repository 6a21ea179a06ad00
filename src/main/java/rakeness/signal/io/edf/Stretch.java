package rakeness.signal.io.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rakeness.signal.StartTime;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.support.Text;

/**
 * Data records that follow one another without a pause, up to the next stretch's first.
 *
 * @param pausedSeconds the length of all pauses before it
 */
record Stretch(long firstRecord, double pausedSeconds) {
  private static final Pattern ONSET = Pattern.compile("([-+]\\d+(\\.\\d*)?)[\24\25]");

  /** In EDF+D, each record's first annotation is the time at which the record starts. */
  static List<Stretch> of(InputFile file, EdfHeader header, long records) {
    List<Stretch> stretches = new ArrayList<>(List.of(new Stretch(0, 0)));
    if (!header.variant().matches("[EB]DF\\+D.*") || header.recordSeconds().signum() <= 0) {
      return stretches;
    }
    EdfHeader.Signal clock =
        header.signals().stream()
            .filter(EdfHeader.Signal::isAnnotations)
            .findFirst()
            .orElseThrow(
                () -> file.refusal("is discontinuous but has no annotations; export it again."));
    double halfSample = 0.5 / header.signals().stream().mapToDouble(header::rateHz).max().orElse(1);
    double seconds = header.recordSeconds().doubleValue();
    int onsetBytes = Math.min(40, clock.perRecord() * header.type().bytes());
    int between = header.recordBytes() - onsetBytes;
    try (InputStream in = new BufferedInputStream(file.open(header.headerBytes()))) {
      double start = 0;
      for (long record = 0; record < records; record++) {
        in.skipNBytes(record == 0 ? clock.offset() : between);
        double onset = onset(file, in.readNBytes(onsetBytes), record);
        start = record == 0 ? onset : start;
        double paused = onset - start - record * seconds;
        double pause = paused - stretches.get(stretches.size() - 1).pausedSeconds;
        if (pause < -halfSample) {
          throw file.refusal(
              "has data record %d start %s s before the one before it ends; export it again.",
              record, Text.number(-pause));
        }
        if (pause > halfSample) {
          stretches.add(new Stretch(record, paused));
          Limits.PARTS.check(file, stretches.size());
        }
      }
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
    return stretches;
  }

  /** EDF+ puts the fraction of a second of its start into the first record's time. */
  static @Nullable StartTime start(InputFile file, EdfHeader header) {
    StartTime stated = header.start();
    Optional<EdfHeader.Signal> clock =
        header.signals().stream().filter(EdfHeader.Signal::isAnnotations).findFirst();
    if (stated == null || clock.isEmpty()) {
      return stated;
    }
    byte[] annotations = file.bytes(header.headerBytes() + clock.get().offset(), 40);
    Matcher onset = ONSET.matcher(new String(annotations, ISO_8859_1));
    double seconds = onset.lookingAt() ? Double.parseDouble(onset.group(1)) : 0;
    return Math.abs(seconds) < 1e9 ? stated.plusSeconds(seconds) : null;
  }

  /** How many samples all pauses before this stretch stand for. */
  long missingBefore(double rateHz) {
    return Math.round(pausedSeconds * rateHz);
  }

  private static double onset(InputFile file, byte[] annotations, long record) {
    Matcher onset = ONSET.matcher(new String(annotations, ISO_8859_1));
    if (!onset.lookingAt()) {
      throw file.refusal("gives no start time in data record %d; export it again.", record);
    }
    return Double.parseDouble(onset.group(1));
  }
}
