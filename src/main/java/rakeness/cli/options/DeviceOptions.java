package rakeness.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rakeness.board.SignalPath;
import rakeness.workflow.request.DeviceRequest;

/** The flags of every command that runs a design on a device. */
public final class DeviceOptions {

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
  @Mixin BaudOption baud;

  @Option(
      names = "--path",
      paramLabel = "stream|ad1|external",
      description =
          "A board's signal: samples from the host (the default), a Pmod AD1, or a front end on"
              + " its pins.")
  SignalPath path = SignalPath.STREAM;

  @Option(
      names = "--phase",
      paramLabel = "MICROSECONDS",
      description = "The length of an external front end's clock phases (default: 2).")
  @Nullable Double phaseMicroseconds;

  public DeviceRequest request() {
    return new DeviceRequest(
        device, frontEnd.request(), trace, baud.rate(), path, phaseMicroseconds);
  }
}
