package rakeness.calibration;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.frontend.WindowCodes;
import rakeness.frontend.Wiring;
import rakeness.numeric.FloatVectors;
import rakeness.numeric.Matrix;
import rakeness.signal.PlayedSignal;

/** Known windows, each with what a front end made of it. */
final class KnownWindows {
  private final RomImage image;
  private final Wiring wiring;
  private final Matrix firstRows;
  private final List<float[]> inputs = new ArrayList<>();
  private final List<WindowCodes> measurements = new ArrayList<>();

  /** Each lane's high chips, trial after trial: fresh rows are slow to make and large as bytes. */
  private final List<BitSet> highChips;

  /** Takes the windows that the stimulus knows. Lanes count by their places in the capture. */
  KnownWindows(RomImage image, Wiring wiring, PlayedSignal played, List<WindowCodes> read) {
    this.image = image;
    this.wiring = wiring;
    Modulator modulator = image.modulator();
    firstRows = wiring.rows(modulator, 0);
    highChips = Stream.generate(BitSet::new).limit(modulator.lanes()).toList();
    for (WindowCodes codes : read) {
      if (played.knows(codes.window())) {
        if (modulator.freshRows()) {
          keep(wiring.rows(modulator, codes.window()));
        }
        inputs.add(FloatVectors.narrowed(played.window(codes.window()), modulator.windowLength()));
        measurements.add(wiring.word().undo(codes, image.adcBits()));
      }
    }
  }

  private void keep(Matrix rows) {
    for (int lane = 0; lane < rows.rows(); lane++) {
      for (int chip = 0; chip < rows.columns(); chip++) {
        highChips
            .get(lane)
            .set(size() * rows.columns() + chip, wiring.sign(lane) * rows.get(lane, chip) > 0);
      }
    }
  }

  Wiring wiring() {
    return wiring;
  }

  int size() {
    return inputs.size();
  }

  RomImage image() {
    return image;
  }

  WindowCodes measurement(int trial) {
    return measurements.get(trial);
  }

  /** A lane's symbols in one trial. */
  double[] row(int trial, int lane) {
    Modulator modulator = image.modulator();
    if (!modulator.freshRows()) {
      return firstRows.row(lane);
    }
    double[] row = new double[modulator.windowLength()];
    int first = trial * row.length;
    double low = modulator.binary() ? 0 : -1;
    BitSet high = highChips.get(lane);
    for (int chip = 0; chip < row.length; chip++) {
      row[chip] = wiring.sign(lane) * (high.get(first + chip) ? 1 : low);
    }
    return row;
  }

  /** The steps that an ideal lane with these symbols takes in one trial, in ADC codes. */
  double[] steps(int trial, double[] row) {
    float[] samples = inputs.get(trial);
    double scale = 1.0 / image.countsPerCode();
    double[] steps = new double[row.length];
    for (int chip = 0; chip < row.length; chip++) {
      steps[chip] = scale * row[chip] * samples[chip];
    }
    return steps;
  }
}
