package rakeness.testing;

import java.util.List;
import java.util.stream.IntStream;
import rakeness.frontend.Calibration;
import rakeness.frontend.Circuit;
import rakeness.frontend.LaneResponse;

/** What a perfect calibration would find, worked out from the simulator's own parameters. */
public final class TrueCalibration {
  private static final int INL_STEPS = 512;

  private TrueCalibration() {}

  public static Calibration of(Circuit circuit) {
    double half = 1 << (circuit.image().adcBits() - 1);
    List<LaneResponse> lanes =
        IntStream.range(0, circuit.lanes().size())
            .mapToObj(lane -> lane(circuit, lane, half))
            .toList();
    List<Double> inl =
        IntStream.rangeClosed(0, INL_STEPS)
            .mapToObj(step -> half * inlAt(circuit.adc(), 2.0 * step / INL_STEPS - 1))
            .toList();
    return new Calibration(lanes, inl, half * circuit.adc().offset());
  }

  private static double inlAt(Circuit.Adc adc, double reading) {
    double voltage = reading;
    for (int step = 0; step < 30; step++) {
      voltage += (reading - adc.reading(voltage)) / adc.gain();
    }
    return reading - adc.gain() * voltage - adc.offset();
  }

  private static LaneResponse lane(Circuit circuit, int lane, double half) {
    Circuit.Recurrence filter = circuit.recurrence(lane);
    Circuit.Adc adc = circuit.adc();
    int length = circuit.image().modulator().windowLength();
    double atZero = filter.start();
    double variance = Math.pow(circuit.resetNoise(), 2);
    for (int chip = 0; chip < length; chip++) {
      atZero = filter.pole() * atZero + filter.drift();
      variance *= filter.pole() * filter.pole();
      variance += Math.pow(filter.gain() * circuit.lanes().get(lane).noise(), 2);
    }
    double noise = half * Math.hypot(adc.gain() * Math.sqrt(variance), adc.noise());
    return new LaneResponse(
        LaneResponse.Health.GOOD,
        adc.gain() * filter.gain() * (1 << circuit.image().gainShift()),
        1 - Math.pow(filter.pole(), length),
        half * (adc.gain() * atZero + adc.offset()),
        0,
        Math.hypot(noise, LaneResponse.ROUNDING_CODES));
  }
}
