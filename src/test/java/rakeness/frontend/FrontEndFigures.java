package rakeness.frontend;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import rakeness.calibration.Calibrator;
import rakeness.decode.Decoder;
import rakeness.decode.choice.DecoderChoice;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.device.Device;
import rakeness.device.ModelDevice;
import rakeness.experiment.Evaluation;
import rakeness.experiment.Scores;
import rakeness.sensing.MeasurementVector;
import rakeness.signal.SampleSource;
import rakeness.signal.Stimulus;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.Text;
import rakeness.support.Workers;
import rakeness.testing.SimulatedScope;
import rakeness.testing.TrueCalibration;

/**
 * The figures that need what no command offers: a decoder that is told the truth, rails that follow
 * the signal, or a simulated scope. tools/benchmarks/front-end runs it.
 */
final class FrontEndFigures {
  private final Design design;
  private final List<Path> recordings;
  private final long windows;
  private final Workers workers = Workers.allCores();
  private final Decoder decoder;

  private FrontEndFigures(Design design, List<Path> recordings, long windows) {
    this.design = design;
    this.recordings = recordings;
    this.windows = windows;
    decoder =
        DecoderChoice.of(DecoderChoice.Kind.MIXTURE)
            .create(design.signal(), workers, Feedback.NONE);
  }

  /**
   * Takes the part, the design, the recordings, the windows to take of each, and for the scope its
   * file and its noise in mV.
   */
  public static void main(String[] arguments) {
    FrontEndFigures figures =
        new FrontEndFigures(
            DesignFile.read(Path.of(arguments[1])).design(),
            Signals.list(List.of(Path.of(arguments[2])), Feedback.NONE),
            Long.parseLong(arguments[3]));
    switch (arguments[0]) {
      case "calibration" -> figures.calibration();
      case "saturation" -> figures.saturation();
      default -> figures.scope(Path.of(arguments[4]), Double.parseDouble(arguments[5]));
    }
  }

  private void calibration() {
    score("ideal", new ModelDevice(), design.readout()::observe);
    for (String preset : List.of("typical", "harsh")) {
      FrontEnd frontEnd = FrontEnd.named(preset);
      Device device = new ModelDevice(frontEnd);
      Calibration measured = Calibrator.measure(device, design.image(), Feedback.NONE);
      Calibration truth = TrueCalibration.of(Circuit.of(frontEnd, design.image()));
      score(preset + ", uncalibrated", device, design.readout()::observe);
      score(preset + ", calibrated", device, design.readout(measured)::observe);
      score(preset + ", true parameters", device, design.readout(truth)::observe);
    }
  }

  private void saturation() {
    Readout readout = design.readout();
    score("the design's rails", new ModelDevice(), readout::observe);
    byte[][] chips = design.modulator().chips(0);
    double[] allSwings =
        recordings.stream()
            .flatMap(recording -> samples(recording).stream())
            .flatMapToDouble(
                samples -> Arrays.stream(LoweredRails.swings(design.image(), chips, samples)))
            .toArray();
    for (double share : new double[] {0.3, 0.6}) {
      Device perWindow = new LoweredRails(swings -> LoweredRails.reachedBy(share, swings));
      score("rails per window, cut", perWindow, readout::observe);
      score("rails per window, dropped", perWindow, each -> LoweredRails.dropping(readout, each));
      String rail = Text.format("%.3f %%", 100 * LoweredRails.reachedBy(share, allSwings));
      Device fixed = new ModelDevice(FrontEnd.IDEAL.with("rail", rail));
      score("rail = " + rail + ", cut", fixed, readout::observe);
      score("rail = " + rail + ", dropped", fixed, each -> LoweredRails.dropping(readout, each));
    }
  }

  /** The generator runs 37 samples ahead of the chips, and the scope starts in mid-burst. */
  private void scope(Path trace, double noiseMillivolts) {
    List<short[]> played = samples(recordings.get(0));
    List<short[]> late = new ArrayList<>();
    for (int window = 0; window + 1 < played.size(); window++) {
      short[] samples = Arrays.copyOfRange(played.get(window), 37, 37 + design.windowLength());
      System.arraycopy(played.get(window + 1), 0, samples, samples.length - 37, 37);
      late.add(samples);
    }
    new SimulatedScope(1, 23.7, 0.45, 16, noiseMillivolts / 1e3)
        .write(trace, SimulatedScope.voltages(design.image(), FrontEnd.IDEAL, late), 20.5);
  }

  private SampleSource open(Path recording) {
    return Signals.open(recording, ReadOptions.DEFAULTS.withChannel("MLII"), Feedback.NONE);
  }

  private List<short[]> samples(Path recording) {
    List<short[]> samples = new ArrayList<>();
    try (SampleSource source = design.conform(open(recording), Feedback.NONE)) {
      new Stimulus(source, design.windowLength(), design.sampleStep(), windows)
          .forEachRemaining(samples::add);
    }
    return samples;
  }

  private void score(String name, Device device, Function<WindowCodes, MeasurementVector> readout) {
    Evaluation evaluation = new Evaluation(design, device, readout, decoder, workers);
    List<Evaluation.Outcome> outcomes =
        recordings.stream()
            .map(recording -> evaluation.score(() -> open(recording), windows, Feedback.NONE))
            .toList();
    Scores.Summary mean =
        Scores.Summary.mean(outcomes.stream().map(Evaluation.Outcome::scores).toList());
    long saturated = outcomes.stream().mapToLong(Evaluation.Outcome::saturatedMeasurements).sum();
    System.out.println(
        Text.format(
            "%-28s %6.2f dB, %5.2f%% saturated",
            name, mean.arsnrDb(), 100.0 * saturated / mean.windows() / design.lanes()));
  }
}
