package rakeness.api;

import java.util.Iterator;
import java.util.function.Consumer;
import rakeness.workflow.request.DeviceRequest;

/** One of the command's devices, as the library's. */
record BuiltInDevice(DeviceRequest request) implements Device {
  @Override
  public void run(Design design, Iterator<short[]> stimulus, Consumer<Measurement> measurements) {
    RakenessException.run(
        () -> {
          try (var device = request.open(design.file().design(), Notes.LOGGED)) {
            device.run(
                design.image(), stimulus, codes -> measurements.accept(Measurement.from(codes)));
          }
        });
  }
}
