package rakeness.speed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.basis.Dictionary;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.design.Design;
import rakeness.device.ModelDevice;
import rakeness.frontend.FrontEnd;
import rakeness.frontend.Readout;
import rakeness.numeric.Matrix;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.signal.Recording;
import rakeness.signal.SampleSource;
import rakeness.signal.Stimulus;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Views;

/** The windows that every decoder is timed on, with what the design's converter makes of them. */
record Workload(List<double[]> windows, List<MeasurementVector> observations) {
  private static final int WINDOWS = 512;

  /**
   * Takes windows from all over the records. Those with a saturated lane are left out, because a
   * peer's batch has one matrix.
   */
  static Workload of(Design design, Path records) {
    if (design.modulator().freshRows()) {
      throw new InputException(
          "The peers' batches need one matrix; give a design with fixed rows.");
    }
    return of(design, design.image(), FrontEnd.IDEAL, 0, Long.MAX_VALUE, records);
  }

  /** Windows with new rows each, from the design's generator. */
  static Workload fresh(Design design, Path records) {
    Modulator rows = design.modulator();
    Modulator fresh =
        new Modulator(
            rows.windowLength(), rows.lanes(), rows.generator(), rows.seed(), true, rows.binary());
    RomImage image = new RomImage(fresh, design.image().adcBits(), design.image().gainShift());
    return of(design, image, FrontEnd.IDEAL, 0, 24, records);
  }

  /** Windows in which exactly four lanes reach a lowered rail. */
  static Workload saturated(Design design, Path records) {
    return of(design, design.image(), FrontEnd.IDEAL.with("rail", "15 %"), 4, 1000, records);
  }

  private static Workload of(
      Design design, RomImage image, FrontEnd frontEnd, int saturated, long most, Path records) {
    Readout readout = new Readout(image, design.sampleStep());
    int length = design.windowLength();
    List<double[]> windows = new ArrayList<>();
    List<MeasurementVector> observations = new ArrayList<>();
    for (Path file : Signals.list(List.of(records), Feedback.NONE)) {
      Recording record = read(design, file);
      new ModelDevice(frontEnd)
          .run(
              image,
              new Stimulus(
                  record.open(),
                  length,
                  design.sampleStep(),
                  Math.min(most, record.samples().length / length)),
              measurement -> {
                if (measurement.saturatedLanes() == saturated) {
                  int start = (int) measurement.window() * length;
                  windows.add(Arrays.copyOfRange(record.samples(), start, start + length));
                  observations.add(readout.observe(measurement));
                }
              });
    }
    return new Workload(evenly(windows), evenly(observations));
  }

  private static Recording read(Design design, Path file) {
    ReadOptions options = ReadOptions.DEFAULTS.withChannel(design.signal().info().channel());
    try (SampleSource source =
        design.conform(Signals.open(file, options, Feedback.NONE), Feedback.NONE)) {
      return Recording.read(source);
    }
  }

  private static <T> List<T> evenly(List<T> all) {
    return List.copyOf(Views.evenly(all, WINDOWS));
  }

  /** Writes the same problem for the peers. */
  void write(Path folder, Dictionary dictionary) {
    Sensing sensing = observations.get(0).sensing();
    Matrix values = Matrix.of(observations.stream().map(MeasurementVector::values).toList());
    ArrayFiles.write(folder.resolve("windows.npy"), NdArray.of(Matrix.of(windows)));
    ArrayFiles.write(folder.resolve("measurements.npy"), NdArray.of(values));
    ArrayFiles.write(folder.resolve("rows.npy"), NdArray.of(sensing.rows()));
    ArrayFiles.write(folder.resolve("noise.npy"), NdArray.of(sensing.noiseVariance()));
    ArrayFiles.write(folder.resolve("atoms.npy"), NdArray.of(dictionary.atoms()));
  }
}
