package rakeness.signal.io.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rakeness.signal.SignalInfo;
import rakeness.signal.SignalSummary;
import rakeness.signal.io.core.Gain;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.core.SpooledSink;
import rakeness.signal.io.core.Values;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Writes a signal as EDF (16 bits) or BDF (24 bits). These formats know neither a partial last
 * record nor a missing sample, so the recording's description holds the true length, and says if
 * the digital minimum marks gaps.
 */
public final class EdfSink extends SpooledSink {
  static final Pattern RECORDING = Pattern.compile("rakeness 1 samples=(\\d{1,12})( gaps=min)?");

  private static final int FIELD = 8;

  /** The specification recommends data records of at most 61440 bytes. */
  private static final int MOST_PER_RECORD = 20480;

  private final Path path;
  private final SignalInfo info;
  private final double rateHz;
  private final Feedback feedback;
  private final int sampleBytes;

  /** The range as the header spells it. */
  private record Scale(double low, double high, long lowCode, long highCode) {
    double step() {
      return (high - low) / (highCode - lowCode);
    }
  }

  public EdfSink(Path path, SignalInfo info, double rateHz, Feedback feedback) {
    super(path);
    this.path = path;
    this.info = info;
    this.rateHz = rateHz;
    this.feedback = feedback;
    this.sampleBytes = InputFile.extension(path).equals("bdf") ? 3 : 2;
  }

  @Override
  protected void finish(SignalSummary all) {
    requireFinite(all);
    int perRecord = perRecord(all.samples());
    long records = (all.samples() + perRecord - 1) / perRecord;
    if (rateError(perRecord) > 1e-6 || records > 99_999_999) {
      throw new InputException(
          Text.format(
              "%s cannot hold a rate of %s Hz; write .hea or .csv.", path, Text.number(rateHz)));
    }
    Scale scale = scale(all);
    AtomicFile.write(
        path,
        out -> {
          out.write(header(all, scale, perRecord, records).getBytes(ISO_8859_1));
          writeCodes(out, scale, records * perRecord);
        });
    Names.noteChange(
        path, "unit", info.unit(), Text.format("%.8s", Names.ascii(info.unit())), feedback);
    Names.noteChange(
        path, "name", info.channel(), Text.format("%.16s", Names.ascii(info.channel())), feedback);
    if (records * perRecord > all.samples()) {
      feedback.warn(
          Text.format(
              "Filled the last data record of %s by repeating the last sample %d times.",
              path, records * perRecord - all.samples()));
    }
    if (all.missing() > 0) {
      feedback.warn(
          Text.format(
              "Other programs will show the %d missing samples of %s as %s; .hea marks gaps.",
              all.missing(), path, Text.number(scale.low)));
    }
  }

  /** Prefers an exact rate, then no padding, then records of about a second. */
  private int perRecord(long samples) {
    return IntStream.rangeClosed(1, MOST_PER_RECORD)
        .boxed()
        .min(
            Comparator.<Integer>comparingDouble(count -> Math.max(1e-12, rateError(count)))
                .thenComparing(count -> samples % count != 0)
                .thenComparingDouble(count -> Math.abs(Math.log(count / rateHz))))
        .orElseThrow();
  }

  /** Durations are written without an exponent, which not every reader takes there. */
  private double rateError(int perRecord) {
    double seconds = perRecord / rateHz;
    double scale = Math.pow(10, FIELD - 2 - Math.floor(Math.log10(Math.max(1, seconds))));
    return scale < 1 ? 1 : Math.abs(Math.rint(seconds * scale) / scale / seconds - 1);
  }

  private Scale scale(SignalSummary all) {
    double low = all.missing() == all.samples() ? 0 : all.minimum();
    double high = all.missing() == all.samples() ? 0 : all.maximum();
    long top = (1L << (8 * sampleBytes - 1)) - 1;
    OptionalDouble exact = Gain.exact(this::samples);
    for (long multiple = 1; exact.isPresent() && multiple < top; multiple++) {
      // Wider limits may have a shorter spelling, as -1 has for a gain of 32768.
      double gain = exact.getAsDouble();
      long lowCode = Math.floorDiv(Math.round(low * gain) - 1, multiple) * multiple;
      long highCode = (Math.floorDiv(Math.round(high * gain), multiple) + 1) * multiple;
      if (lowCode < -top - 1 || highCode > top || multiple > 4096) {
        break;
      }
      Scale scale = rounded(lowCode / gain, highCode / gain, lowCode, highCode);
      if (scale.low == lowCode / gain && scale.high == highCode / gain) {
        return scale;
      }
    }
    // The margin keeps the digital minimum free for gaps.
    double margin = high > low ? (high - low) * 1e-4 : Math.max(1, Math.abs(low));
    Scale scale = rounded(low - margin, high + margin, -top - 1, top);
    feedback.warn(
        Text.format(
            "Rounded the values in %s to steps of %s; .npy keeps them exactly.",
            path, (Text.number(scale.step()) + " " + info.unit()).strip()));
    return scale;
  }

  private Scale rounded(double low, double high, long lowCode, long highCode) {
    return new Scale(
        Double.parseDouble(number(low, RoundingMode.FLOOR)),
        Double.parseDouble(number(high, RoundingMode.CEILING)),
        lowCode,
        highCode);
  }

  private void writeCodes(OutputStream out, Scale scale, long count) throws IOException {
    byte[] bytes = new byte[sampleBytes];
    try (Values values = samples()) {
      for (long i = 0; i < count; i++) {
        if (values.hasNext()) {
          // NaN rounds to 0, which gives the digital minimum.
          long code = scale.lowCode + Math.round((values.next() - scale.low) / scale.step());
          for (int k = 0; k < sampleBytes; k++) {
            bytes[k] = (byte) (code >> (8 * k));
          }
        }
        out.write(bytes);
      }
    }
  }

  private String header(SignalSummary all, Scale scale, int perRecord, long records) {
    boolean wide = sampleBytes == 3;
    String seconds =
        BigDecimal.valueOf(perRecord / rateHz).setScale(6, RoundingMode.HALF_EVEN).toPlainString();
    return Text.format(
        "%-8s%-80s%-80s%s%-8d%-44s%-8d%-8s%-4d"
            + "%-16.16s%-80s%-8.8s%-8s%-8s%-8d%-8d%-80s%-8d%-32s",
        wide ? "\377BIOSEMI" : "0",
        "X X X X",
        "rakeness 1 samples=" + all.samples() + (all.missing() > 0 ? " gaps=min" : ""),
        EdfStart.write(info.start(), path, feedback),
        2 * EdfHeader.BLOCK_BYTES,
        wide ? "24BIT" : "",
        records,
        number(Double.parseDouble(seconds), RoundingMode.HALF_EVEN),
        1,
        Names.ascii(info.channel()).replace("DF Annotations", "DF_Annotations"),
        "",
        Names.ascii(info.unit()),
        number(scale.low, RoundingMode.HALF_EVEN),
        number(scale.high, RoundingMode.HALF_EVEN),
        scale.lowCode,
        scale.highCode,
        "",
        perRecord,
        "");
  }

  /** The most digits that fit a field, with an exponent only where that keeps more. */
  private String number(double value, RoundingMode mode) {
    for (int digits = FIELD; digits > 0 && Double.isFinite(value); digits--) {
      BigDecimal rounded =
          BigDecimal.valueOf(value).round(new MathContext(digits, mode)).stripTrailingZeros();
      String scientific = rounded.unscaledValue() + "e" + -rounded.scale();
      if (rounded.toPlainString().length() <= FIELD) {
        return rounded.toPlainString();
      }
      if (scientific.length() <= FIELD && Math.abs(rounded.scale()) < 100) {
        return scientific;
      }
    }
    throw new InputException(path + " cannot hold values so large or so small; write .npy.");
  }
}
