package rakeness.api;

import java.util.Iterator;
import java.util.function.Consumer;
import rakeness.device.DeviceSettings;
import rakeness.device.Devices;

/** One of the command's devices, as the library's. */
record BuiltInDevice(String name) implements Device {

  @Override
  public void run(Design design, Iterator<short[]> stimulus, Consumer<Measurement> measurements) {
    RakenessException.guard(
        () -> {
          try (var device = Devices.open(name, DeviceSettings.DEFAULT, Notes.LOGGED)) {
            device.run(
                design.image(),
                stimulus,
                made ->
                    measurements.accept(
                        new Measurement(made.window(), made.codes(), made.saturatedAt())));
          }
          return name;
        });
  }
}
