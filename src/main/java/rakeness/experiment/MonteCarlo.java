package rakeness.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.design.Design;
import rakeness.device.Device;
import rakeness.frontend.Readout;
import rakeness.frontend.WindowCodes;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.Vectors;
import rakeness.sensing.MeasurementVector;
import rakeness.signal.Recording;
import rakeness.signal.SampleSource;
import rakeness.signal.Stimulus;
import rakeness.signal.io.NdArray;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.Workers;

/**
 * Monte-Carlo trials: each noise-free signal goes through a device, gets noise, and is decoded.
 *
 * <p>The signals are dealt out over several draws of the rows. Every design meets the same signals
 * and the same noise in the same draw, so differences between designs are paired.
 */
record MonteCarlo(
    List<double[]> signals,
    Device device,
    Noise noise,
    int seed,
    Workers workers,
    Feedback.Task progress) {
  private static final int DRAW_STREAM = 0xD4A3;
  private static final int EXAMPLES = 5;

  /**
   * What the trials gave.
   *
   * @param snrDb by draw, then by signal
   * @param examples the estimates of the first signals
   */
  record Outcome(List<double[]> snrDb, List<double[]> examples, long unconverged) {
    double[] all() {
      return snrDb.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    double arsnrDb() {
      return Vectors.mean(all());
    }

    double[] byDraw() {
      return snrDb.stream().mapToDouble(Vectors::mean).toArray();
    }
  }

  private record Draw(double[] snrDb, double[] firstEstimate, long unconverged) {}

  /**
   * Runs every signal through {@code lanes} rows of the design's generator.
   *
   * @param tolerance scales the noise variance that the decoder is told
   */
  Outcome run(Design design, int lanes, Decoder decoder, double tolerance, int mostDraws) {
    int count = Math.min(mostDraws, signals.size());
    List<Draw> draws =
        workers.map(
            count,
            draw -> {
              List<double[]> share =
                  IntStream.iterate(draw, i -> i < signals.size(), i -> i + count)
                      .mapToObj(signals::get)
                      .toList();
              int drawSeed = new Sfc32(seed, draw, DRAW_STREAM).nextInt();
              UnaryOperator<MeasurementVector> noisy = noise.adder(drawSeed, tolerance);
              List<MeasurementVector> observed =
                  measure(design, lanes, drawSeed, share).stream().map(noisy).toList();
              return score(share, decoder.decode(observed, Workers.SERIAL));
            });
    return new Outcome(
        draws.stream().map(Draw::snrDb).toList(),
        draws.stream().limit(EXAMPLES).map(Draw::firstEstimate).toList(),
        draws.stream().mapToLong(Draw::unconverged).sum());
  }

  private List<MeasurementVector> measure(
      Design design, int lanes, int drawSeed, List<double[]> share) {
    int length = design.windowLength();
    Modulator rows =
        new Modulator(length, lanes, design.modulator().generator(), drawSeed, false, false);
    RomImage image = new RomImage(rows, design.image().adcBits(), design.image().gainShift());
    Recording recording =
        new Recording(design.signal().info(), NdArray.of(Matrix.of(share)).values());
    List<WindowCodes> measured = new ArrayList<>();
    // There may be only one board.
    synchronized (device) {
      try (SampleSource source = recording.open()) {
        device.run(
            image, new Stimulus(source, length, design.sampleStep(), share.size()), measured::add);
      }
    }
    if (measured.size() < share.size()) {
      throw new DeviceException(
          device.name()
              + " lost windows, which would bias the comparison; check it and run again.");
    }
    Readout readout = new Readout(image, design.sampleStep());
    return measured.stream().map(readout::observe).toList();
  }

  /** The paper's reconstruction SNR, which leaves the signal's mean in. */
  private Draw score(List<double[]> share, List<Estimate> estimates) {
    double[] snrDb = new double[share.size()];
    for (int i = 0; i < snrDb.length; i++) {
      double[] signal = share.get(i);
      double[] error = Vectors.difference(signal, estimates.get(i).samples());
      snrDb[i] = 10 * StrictMath.log10(Vectors.dot(signal, signal) / Vectors.dot(error, error));
    }
    progress.advance(share.size());
    return new Draw(
        snrDb,
        estimates.get(0).samples(),
        estimates.stream().filter(estimate -> !estimate.converged()).count());
  }
}
