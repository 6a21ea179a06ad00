package rakeness.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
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

  Device open(Feedback feedback) {
    return Devices.open(device, DeviceOptions.DEFAULT.withTrace(trace), feedback);
  }
}
