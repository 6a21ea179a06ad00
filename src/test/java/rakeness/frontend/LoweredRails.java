package rakeness.frontend;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import rakeness.chips.RomImage;
import rakeness.device.Device;
import rakeness.numeric.Matrix;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;

/**
 * An otherwise ideal front end whose rails are chosen for each window, as no circuit can.
 *
 * @param rail gives the rail from the lanes' swings, all as shares of full scale
 */
record LoweredRails(ToDoubleFunction<double[]> rail) implements Device {

  /** The level that this share of the swings reach. */
  static double reachedBy(double share, double[] swings) {
    double[] sorted = swings.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length - (int) Math.round(share * sorted.length)];
  }

  /** The largest magnitude that each lane would reach without rails. */
  static double[] swings(RomImage image, byte[][] chips, short[] samples) {
    double[] swings = new double[chips.length];
    for (int lane = 0; lane < chips.length; lane++) {
      int sum = 0;
      int largest = 0;
      for (int chip = 0; chip < samples.length; chip++) {
        sum += chips[lane][chip] * samples[chip];
        largest = Math.max(largest, Math.abs(sum));
      }
      swings[lane] = (double) largest / image.rail();
    }
    return swings;
  }

  /** What is left of an observation if saturated lanes are simply dropped. */
  static MeasurementVector dropping(Readout readout, WindowCodes measurement) {
    MeasurementVector all = readout.observe(measurement);
    Sensing sensing = all.sensing();
    List<Integer> kept =
        IntStream.range(0, all.values().length)
            .filter(lane -> measurement.saturatedAt()[lane] == WindowCodes.NOT_SATURATED)
            .boxed()
            .toList();
    if (kept.size() == all.values().length) {
      return all;
    }
    if (kept.isEmpty()) {
      Sensing blind = new Sensing(Matrix.zeros(1, sensing.rows().columns()), new double[] {1});
      return new MeasurementVector(all.window(), blind, new double[1]);
    }
    return new MeasurementVector(
        all.window(),
        new Sensing(
            Matrix.of(kept.stream().map(sensing.rows()::row).toList()),
            kept.stream().mapToDouble(lane -> sensing.noiseVariance()[lane]).toArray()),
        kept.stream().mapToDouble(lane -> all.values()[lane]).toArray());
  }

  @Override
  public String name() {
    return "lowered rails";
  }

  @Override
  public void run(RomImage image, Iterator<short[]> stimulus, Consumer<WindowCodes> measurements) {
    Circuit ideal = Circuit.of(FrontEnd.IDEAL, image);
    byte[][] chips = image.modulator().chips(0);
    for (long window = 0; stimulus.hasNext(); window++) {
      short[] samples = stimulus.next();
      double level = Math.min(1, rail.applyAsDouble(swings(image, chips, samples)));
      Circuit lowered = new Circuit(image, ideal.lanes(), level, 0, ideal.adc(), 0, 0);
      measurements.accept(new AnalogFrontEnd(lowered).convert(window, chips, samples));
    }
  }
}
