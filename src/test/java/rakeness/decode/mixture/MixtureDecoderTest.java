package rakeness.decode.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.experiment.Scores;
import rakeness.numeric.Matrix;
import rakeness.prior.Gaussian;
import rakeness.prior.Mixture;
import rakeness.prior.MixtureTrainer;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Feedback;
import rakeness.support.Workers;

class MixtureDecoderTest {
  private static final int LENGTH = 48;
  private static final int LANES = 12;
  private static final int CLASSES = 12;

  private final Random random = new Random(1);
  private final Sensing sensing = sensing();

  /** Each class spans three directions: 36 in all, far more than the lanes. */
  private List<Matrix> spans = classes(CLASSES);

  private List<Matrix> classes(int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> Matrix.build(3, LENGTH, (i, j) -> random.nextGaussian()))
        .toList();
  }

  private Sensing sensing() {
    double[] noise = new double[LANES];
    Arrays.fill(noise, 1e-4);
    return new Sensing(Matrix.build(LANES, LENGTH, (i, j) -> random.nextBoolean() ? 1 : -1), noise);
  }

  private Mixture truePrior() {
    double[] weights = new double[spans.size()];
    Arrays.fill(weights, 1.0 / spans.size());
    return new Mixture(
        weights,
        spans.stream()
            .map(span -> new Gaussian(new double[LENGTH], span.gram().plusDiagonal(i -> 1e-4)))
            .toList(),
        0);
  }

  private List<double[]> signals(int count) {
    List<double[]> signals = new ArrayList<>();
    for (int t = 0; t < count; t++) {
      double[] amplitudes = IntStream.range(0, 3).mapToDouble(i -> random.nextGaussian()).toArray();
      double[] signal = spans.get(t % spans.size()).transposedTimes(amplitudes);
      Arrays.setAll(signal, n -> signal[n] + 0.01 * random.nextGaussian());
      signals.add(signal);
    }
    return signals;
  }

  private List<MeasurementVector> observe(List<double[]> signals, boolean freshRows) {
    List<MeasurementVector> windows = new ArrayList<>();
    for (double[] signal : signals) {
      Sensing own = freshRows ? sensing() : sensing;
      windows.add(new MeasurementVector(windows.size(), own, own.rows().times(signal)));
    }
    return windows;
  }

  private double arsnr(Decoder decoder, List<double[]> signals, boolean freshRows) {
    List<Estimate> estimates = decoder.decode(observe(signals, freshRows), Workers.SERIAL);
    return IntStream.range(0, signals.size())
        .mapToDouble(t -> Scores.snrDb(signals.get(t), estimates.get(t).samples()))
        .average()
        .orElseThrow();
  }

  @Test
  void linearDecoderIsTheTextbookConditionalMean() {
    double[] mean = IntStream.range(0, LENGTH).mapToDouble(Math::sin).toArray();
    Matrix shape = Matrix.build(LENGTH, LENGTH, (i, j) -> Math.pow(0.8, Math.abs(i - j)));
    Mixture prior = new Mixture(new double[] {1}, List.of(new Gaussian(mean, shape)), 2);
    List<MeasurementVector> windows = observe(signals(1), false);

    RealMatrix sigma = reference(shape).scalarAdd(2);
    RealMatrix a = reference(sensing.rows());
    RealMatrix noise = MatrixUtils.createRealDiagonalMatrix(sensing.noiseVariance());
    RealMatrix mu = MatrixUtils.createColumnRealMatrix(mean);
    RealMatrix y = MatrixUtils.createColumnRealMatrix(windows.get(0).values());
    RealMatrix inverse = MatrixUtils.inverse(a.multiply(sigma).multiply(a.transpose()).add(noise));
    RealMatrix expected =
        mu.add(
            sigma.multiply(a.transpose()).multiply(inverse).multiply(y.subtract(a.multiply(mu))));

    assertThat(MixtureDecoder.linear(prior).decode(windows, Workers.SERIAL).get(0).samples())
        .containsExactly(expected.getColumn(0), within(1e-4));
  }

  private static RealMatrix reference(Matrix matrix) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(double[][]::new));
  }

  /** The noise on the signals is 45 dB down, and no decoder can recover it. */
  @Test
  void findsTheClassThatALinearDecoderCannot() {
    List<double[]> signals = signals(120);
    assertThat(arsnr(new MixtureDecoder(truePrior()), signals, false)).isBetween(38.0, 46.0);
    assertThat(arsnr(MixtureDecoder.linear(truePrior()), signals, false)).isLessThan(8);
  }

  @Test
  void findsTheClassUnderRowsThatChangeWithEachWindow() {
    assertThat(arsnr(new MixtureDecoder(truePrior()), signals(60), true)).isBetween(38.0, 46.0);
  }

  /** Among so many classes, the linear estimate often resembles the wrong ones most. */
  @Test
  void findsOneClassAmongManyUnderChangingRows() {
    spans = classes(64);
    assertThat(arsnr(new MixtureDecoder(truePrior()), signals(128), true)).isBetween(38.0, 46.0);
  }

  @Test
  void aTrainedPriorComesNearTheTrueOne() {
    Mixture trained = MixtureTrainer.train(signals(6000), 36, 0, Workers.SERIAL, Feedback.NONE);
    assertThat(arsnr(new MixtureDecoder(trained), signals(120), false)).isGreaterThan(25);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void estimatesItsOwnErrorAndFlagsWhatThePriorDoesNotExplain(boolean freshRows) {
    List<double[]> signals = signals(100);
    signals.add(IntStream.range(0, LENGTH).mapToDouble(n -> random.nextGaussian()).toArray());
    List<Estimate> estimates =
        new MixtureDecoder(truePrior()).decode(observe(signals, freshRows), Workers.SERIAL);
    Scores scores = new Scores(LENGTH);
    IntStream.range(0, signals.size()).forEach(t -> scores.add(signals.get(t), estimates.get(t)));

    assertThat(scores.summary().errorEstimatedShare()).isGreaterThan(0.9);
    assertThat(IntStream.range(0, signals.size()).filter(t -> estimates.get(t).unusual()))
        .containsExactly(100);
  }
}
