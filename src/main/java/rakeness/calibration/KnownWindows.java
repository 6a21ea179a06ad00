package rakeness.calibration;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.frontend.WindowCodes;

/** Known windows, each with what a front end made of it. */
public final class KnownWindows {
  private final RomImage image;
  private final List<short[]> inputs = new ArrayList<>();
  private final List<WindowCodes> measurements = new ArrayList<>();

  /** Each lane's high chips, trial after trial: fresh rows are slow to make and large as bytes. */
  private final List<BitSet> highChips;

  public KnownWindows(RomImage image) {
    this.image = image;
    highChips = Stream.generate(BitSet::new).limit(image.modulator().lanes()).toList();
  }

  public void add(short[] samples, WindowCodes measurement) {
    if (inputs.isEmpty() || image.modulator().freshRows()) {
      byte[][] chips = image.modulator().chips(measurement.window());
      for (int lane = 0; lane < chips.length; lane++) {
        for (int chip = 0; chip < samples.length; chip++) {
          highChips.get(lane).set(size() * samples.length + chip, chips[lane][chip] > 0);
        }
      }
    }
    inputs.add(image.requireWindow(samples));
    measurements.add(measurement);
  }

  public int size() {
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
    double[] row = new double[modulator.windowLength()];
    int first = modulator.freshRows() ? trial * row.length : 0;
    double low = modulator.binary() ? 0 : -1;
    BitSet high = highChips.get(lane);
    for (int chip = 0; chip < row.length; chip++) {
      row[chip] = high.get(first + chip) ? 1 : low;
    }
    return row;
  }

  /** The steps that an ideal lane with these symbols takes in one trial, in ADC codes. */
  double[] steps(int trial, double[] row) {
    short[] samples = inputs.get(trial);
    double scale = 1.0 / image.countsPerCode();
    double[] steps = new double[row.length];
    for (int chip = 0; chip < row.length; chip++) {
      steps[chip] = scale * row[chip] * samples[chip];
    }
    return steps;
  }
}
