package rakeness.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rakeness.design.Design;
import rakeness.device.Device;
import rakeness.device.DeviceOptions;
import rakeness.device.Devices;
import rakeness.support.Feedback;

/** The flags of every command that runs a design on a device. */
final class DeviceFlags {
  @Option(
      names = "--device",
      paramLabel = "D",
      description = "model (the default), verilator, board-sim, or a serial port.")
  String device = "model";

  @Option(
      names = "--trace",
      paramLabel = "F.fst",
      description = "Write the simulation's waveforms, as .fst or .vcd.")
  @Nullable Path trace;

  @Mixin FrontEndOptions frontEnd;

  Device open(Design design, Feedback feedback) {
    return Devices.open(
        device,
        DeviceOptions.DEFAULT.withTrace(trace).withFrontEnd(frontEnd.readFor(design)),
        feedback);
  }
}
