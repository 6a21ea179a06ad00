package rakeness.api;

import java.util.Iterator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import rakeness.chips.RomImage;
import rakeness.frontend.WindowCodes;
import rakeness.support.DeviceException;
import rakeness.support.Text;
import rakeness.workflow.request.DeviceSource;

/** A user's device as an internal one. What it gives is checked, so that the capture will open. */
record CheckedDevice(Device device, Design design) implements rakeness.device.Device {
  static DeviceSource source(Device device, Design design) {
    return device instanceof BuiltInDevice builtIn
        ? builtIn.request()
        : (unused, rateHz, feedback) -> new CheckedDevice(device, design);
  }

  @Override
  public String name() {
    return "a device of the user's own";
  }

  @Override
  public void run(RomImage image, Iterator<short[]> stimulus, Consumer<WindowCodes> sink) {
    long[] earliest = {0};
    device.run(
        design,
        stimulus,
        made -> {
          check(made, earliest[0], 1 << (image.adcBits() - 1));
          earliest[0] = made.window() + 1;
          sink.accept(new WindowCodes(made.window(), made.codes(), made.saturatedAt()));
        });
  }

  private void check(Measurement made, long earliest, int limit) {
    short[] codes = made.codes();
    short[] chips = made.saturatedAt();
    if (made.window() < earliest
        || codes.length != design.lanes()
        || chips.length != design.lanes()
        || IntStream.range(0, codes.length).anyMatch(i -> codes[i] < -limit || codes[i] >= limit)
        || IntStream.range(0, chips.length)
            .anyMatch(i -> chips[i] < -1 || chips[i] >= design.windowLength())) {
      throw new DeviceException(
          Text.format(
              "The device's measurement of window %d does not fit; give windows in rising order,"
                  + " each with %d codes from %d to %d and as many chips from -1 to %d.",
              made.window(), design.lanes(), -limit, limit - 1, design.windowLength() - 1));
    }
  }
}
