package rakeness.api;

import java.util.Iterator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import rakeness.chips.RomImage;
import rakeness.support.DeviceException;
import rakeness.support.Text;

/** A library device as an internal one. What it gives is checked, so that the capture will open. */
final class CheckedDevice implements rakeness.device.Device {
  private final Device device;
  private final Design design;
  private final long windows;
  private long nextWindow;

  CheckedDevice(Device device, Design design, long windows) {
    this.device = device;
    this.design = design;
    this.windows = windows;
  }

  @Override
  public String name() {
    return device instanceof BuiltInDevice builtIn ? builtIn.name() : "a device of the user's own";
  }

  @Override
  public void run(
      RomImage image, Iterator<short[]> stimulus, Consumer<rakeness.frontend.WindowCodes> sink) {
    device.run(
        design,
        stimulus,
        made -> {
          check(made, 1 << (image.adcBits() - 1));
          nextWindow = made.window() + 1;
          sink.accept(
              new rakeness.frontend.WindowCodes(made.window(), made.codes(), made.saturatedAt()));
        });
  }

  private void check(Measurement made, int limit) {
    short[] codes = made.codes();
    short[] chips = made.saturatedAt();
    if (made.window() < nextWindow
        || made.window() >= windows
        || codes.length != design.lanes()
        || chips.length != design.lanes()
        || IntStream.range(0, codes.length).anyMatch(i -> codes[i] < -limit || codes[i] >= limit)
        || IntStream.range(0, chips.length)
            .anyMatch(i -> chips[i] < -1 || chips[i] >= design.windowLength())) {
      throw new DeviceException(
          Text.format(
              "The device's measurement of window %d does not fit; give windows in rising order"
                  + " below %d, each with %d codes from %d to %d and as many chips from -1 to %d.",
              made.window(),
              windows,
              design.lanes(),
              -limit,
              limit - 1,
              design.windowLength() - 1));
    }
  }
}
