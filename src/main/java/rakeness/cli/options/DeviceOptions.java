package rakeness.cli.options;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rakeness.board.Sampling;
import rakeness.board.SignalPath;
import rakeness.design.Design;
import rakeness.device.BoardSettings;
import rakeness.device.Device;
import rakeness.device.DeviceSettings;
import rakeness.device.Devices;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** The flags of every command that runs a design on a device. */
public final class DeviceOptions {
  private static final double DEFAULT_PHASE_MICROSECONDS = 2;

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

  @Mixin public FrontEndOptions frontEnd;
  @Mixin BaudOption baud;

  @Option(
      names = "--path",
      paramLabel = "stream|ad1|external",
      description =
          "A board's signal: samples from the host (the default), a Pmod AD1, or a front end on"
              + " its pins.")
  public SignalPath path = SignalPath.STREAM;

  @Option(
      names = "--phase",
      paramLabel = "MICROSECONDS",
      description = "The length of an external front end's clock phases (default: 2).")
  @Nullable Double phaseMicroseconds;

  public Device open(Design design, Feedback feedback) {
    return open(design, design.signal().info().sampleRateHz(), feedback);
  }

  /** With the rate for a board's own sampling. */
  public Device open(Design design, @Nullable Double rateHz, Feedback feedback) {
    return Devices.open(
        device,
        DeviceSettings.DEFAULT
            .withTrace(trace)
            .withFrontEnd(frontEnd.readFor(design))
            .withBoard(new BoardSettings(baud.rate(), sampling(design, rateHz))),
        feedback);
  }

  private @Nullable Sampling sampling(Design design, @Nullable Double rateHz) {
    if (phaseMicroseconds != null && path != SignalPath.EXTERNAL) {
      throw new InputException("--phase belongs to --path external; give both, or neither.");
    }
    if (path == SignalPath.STREAM) {
      return null;
    }
    if (rateHz == null) {
      throw new InputException(
          "The design has no sample rate for the board to run at; give 'design' or 'capture' --rate.");
    }
    double phase = Objects.requireNonNullElse(phaseMicroseconds, DEFAULT_PHASE_MICROSECONDS);
    Sampling sampling = new Sampling(path, rateHz, 1e-6 * phase);
    sampling.require(design.image());
    return sampling;
  }
}
