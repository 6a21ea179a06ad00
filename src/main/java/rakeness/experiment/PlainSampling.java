package rakeness.experiment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;
import rakeness.basis.Dictionaries;
import rakeness.design.Shape;
import rakeness.design.training.SpanChoice;
import rakeness.numeric.Matrix;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;

/**
 * What a user would build in place of an RMPI: an ideal low-pass filter, and an exact ADC that
 * takes M samples for each window of N. Rows and images keep their M lowest cosines.
 */
public final class PlainSampling {
  /** A long signal is filtered in parts, each with this much of its surroundings on either side. */
  private static final int MARGIN = 1 << 12;

  private static final int PART = (1 << 16) - 2 * MARGIN;
  private static final int BLOCKS_IN_MEMORY = 1 << 11;

  /** The ARSNR over windows, and over the blocks of {@link SamplingComparison}. */
  public record Score(double windowDb, double blockDb) {}

  private final int length;
  private final int lanes;
  private final int blockSamples;
  private final @Nullable Matrix cosines;

  public PlainSampling(SignalInfo info, int windowLength, int lanes) {
    length = windowLength;
    this.lanes = lanes;
    blockSamples = SpanChoice.usual(info, length);
    cosines = info.isStream() ? null : lowestCosines(Shape.of(info.frameShape(), length), lanes);
  }

  private static Matrix lowestCosines(Shape shape, int count) {
    Matrix atoms = Dictionaries.named("dct", shape.axes()).atoms();
    IntToDoubleFunction frequency =
        atom ->
            Math.hypot(
                (double) Math.floorDiv(atom, shape.width()) / shape.height(),
                (double) (atom % shape.width()) / shape.width());
    return Matrix.of(
        IntStream.range(0, shape.size())
            .boxed()
            .sorted(Comparator.comparingDouble(frequency::applyAsDouble))
            .limit(count)
            .map(atoms::row)
            .toList());
  }

  /** Scores the first samples of a source. */
  public Score score(SampleSource source, long samples) {
    BlockSnr windows = new BlockSnr(length);
    BlockSnr blocks = new BlockSnr(blockSamples);
    for (long done = 0; done < samples; ) {
      double[] part =
          new double[(int) Math.min(samples - done, (long) BLOCKS_IN_MEMORY * blockSamples)];
      source.read(part, 0, part.length);
      double[] kept = keptOf(part);
      windows.add(part, kept);
      blocks.add(part, kept);
      done += part.length;
    }
    return new Score(windows.meanDb(), blocks.meanDb());
  }

  /** The signal as it would be restored from the plain samples. */
  double[] keptOf(double[] samples) {
    double[] kept = samples.clone();
    Matrix atoms = cosines;
    if (atoms != null) {
      for (int first = 0; first + length <= samples.length; first += length) {
        double[] frame = Arrays.copyOfRange(samples, first, first + length);
        System.arraycopy(atoms.transposedTimes(atoms.times(frame)), 0, kept, first, length);
      }
      return kept;
    }
    for (int from = 0, to; from < samples.length; from = to + 1) {
      to = from;
      while (to < samples.length && !Double.isNaN(samples[to])) {
        to++;
      }
      for (int first = from; first < to; first += PART) {
        lowPass(samples, from, to, first, Math.min(PART, to - first), kept);
      }
    }
    return kept;
  }

  /** Filters a part of a stretch without gaps. Beyond its ends, the stretch is mirrored. */
  private void lowPass(double[] samples, int from, int to, int first, int count, double[] kept) {
    int size = Integer.highestOneBit(count + 2 * Math.min(MARGIN, 2 * count) - 1) << 1;
    int lead = (size - count) / 2;
    double[][] spectrum = new double[2][size];
    for (int n = 0; n < size; n++) {
      int place = Math.floorMod(first - from - lead + n, 2 * (to - from));
      spectrum[0][n] = samples[from + Math.min(place, 2 * (to - from) - 1 - place)];
    }
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
    int highest = (int) ((long) size * lanes / (2L * length));
    for (int bin = highest + 1; bin < size - highest; bin++) {
      spectrum[0][bin] = 0;
      spectrum[1][bin] = 0;
    }
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.INVERSE);
    System.arraycopy(spectrum[0], lead, kept, first, count);
  }
}
