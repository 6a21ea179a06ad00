package rakeness.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import rakeness.design.SignalModel;
import rakeness.design.training.SpanChoice;
import rakeness.support.Text;

/**
 * A converter beside {@link PlainSampling} at the same measurement rate.
 *
 * @param plainSamplingDb over windows, as the converter's own ARSNR is
 * @param blocks both over blocks of 256 samples or just over. Short windows of a stream often hold
 *     little but noise, so these are the scores that can be compared between window lengths
 * @param bitsPerSample what the codes take as they are
 * @param entropyBitsPerSample what they take after {@link CodeEntropy}
 */
public record SamplingComparison(
    double plainSamplingDb,
    Blocks blocks,
    boolean plainSamplingWins,
    double bitsPerSample,
    double entropyBitsPerSample) {

  public static final SamplingComparison UNKNOWN =
      of(Double.NaN, new Blocks(0, Double.NaN, Double.NaN), Double.NaN, Double.NaN);

  /** The two ARSNRs over blocks of this many samples. */
  public record Blocks(int samples, double arsnrDb, double plainSamplingDb) {}

  /** Takes the converter's ARSNR over windows and over blocks. */
  public static SamplingComparison of(
      SignalModel signal,
      int bitsPerWindow,
      double windowDb,
      double blockDb,
      PlainSampling.Score plain,
      double entropy) {
    int length = signal.windowLength();
    // A signal that is shorter than one block is compared over windows.
    Blocks blocks =
        Double.isNaN(blockDb)
            ? new Blocks(length, windowDb, plain.windowDb())
            : new Blocks(SpanChoice.usual(signal.info(), length), blockDb, plain.blockDb());
    return of(plain.windowDb(), blocks, (double) bitsPerWindow / length, entropy);
  }

  /** The blocks decide which wins. */
  public static SamplingComparison of(
      double plainSamplingDb, Blocks blocks, double bits, double entropy) {
    return new SamplingComparison(
        plainSamplingDb, blocks, blocks.plainSamplingDb > blocks.arsnrDb, bits, entropy);
  }

  /** Each recording counts alike. Those shorter than a block count only if all are. */
  public static SamplingComparison mean(List<SamplingComparison> all) {
    int samples = all.stream().mapToInt(one -> one.blocks.samples).max().orElseThrow();
    List<Blocks> whole =
        all.stream().map(SamplingComparison::blocks).filter(one -> one.samples == samples).toList();
    Blocks blocks =
        new Blocks(samples, mean(whole, Blocks::arsnrDb), mean(whole, Blocks::plainSamplingDb));
    return of(
        mean(all, SamplingComparison::plainSamplingDb),
        blocks,
        all.get(0).bitsPerSample,
        mean(all, SamplingComparison::entropyBitsPerSample));
  }

  private static <T> double mean(List<T> all, ToDoubleFunction<T> figure) {
    return all.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** The comparison in sentences, one to a line. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    if (Double.isNaN(blocks.arsnrDb)) {
      return lines;
    }
    lines.add(
        Text.format(
            "In blocks of %d samples this converter scores %.2f dB, and plain sampling at its rate %.2f dB",
            blocks.samples, blocks.arsnrDb, blocks.plainSamplingDb));
    if (plainSamplingWins) {
      lines.add("Plain sampling wins: a low-pass filter and an ordinary ADC would do better here");
    }
    lines.add(
        Text.format(
            "The codes take %.2f bits a sample, or %.2f with prediction and entropy coding",
            bitsPerSample, entropyBitsPerSample));
    return lines;
  }
}
