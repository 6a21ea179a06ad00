package rakeness.device;

import rakeness.support.Feedback;
import rakeness.support.InputException;

/** Opens a device by the name that {@code --device} takes. */
public final class Devices {
  private Devices() {}

  public static Device open(String name, DeviceOptions options, Feedback feedback) {
    if (name.equals(VerilatorDevice.NAME)) {
      return VerilatorDevice.open(options, feedback);
    }
    if (!name.equals(ModelDevice.NAME)) {
      throw new InputException("There is no device '" + name + "'; give model or verilator.");
    }
    if (options.trace() != null) {
      throw new InputException("The model has no waveforms; use --trace with --device verilator.");
    }
    return new ModelDevice(options.frontEnd());
  }
}
