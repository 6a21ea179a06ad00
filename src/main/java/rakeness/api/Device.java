package rakeness.api;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import rakeness.board.SignalPath;
import rakeness.device.OwnHardware;
import rakeness.support.Text;
import rakeness.workflow.request.DeviceRequest;
import rakeness.workflow.request.FrontEndRequest;

/** Something that runs a design: a simulation, a board, or your own hardware. */
@FunctionalInterface
public interface Device {

  /** "model", "verilator", "board-sim" or a serial port. It is opened for each run. */
  static Device named(String name) {
    return new BuiltInDevice(DeviceRequest.of(name));
  }

  /** "model" or "verilator", with the front end "typical", "harsh" or that of a file. */
  static Device simulated(String name, String frontEnd) {
    return new BuiltInDevice(
        DeviceRequest.of(name, new FrontEndRequest(frontEnd), SignalPath.STREAM));
  }

  /** Your own lane: a Verilog file (.sv or .v) in Verilator, or a SPICE subcircuit in ngspice. */
  static Device lane(Path file) {
    return new BuiltInDevice(DeviceRequest.of(OwnHardware.of(file, null, List.of())));
  }

  /** Your own program, which speaks the JSON lines of {@code --device program}. */
  static Device program(Path program, String... arguments) {
    return new BuiltInDevice(DeviceRequest.of(OwnHardware.of(null, program, List.of(arguments))));
  }

  /** "board-sim" or a serial port, on the path "ad1" or "external", for {@link Design#listen}. */
  static Device live(String name, String path) {
    SignalPath chosen =
        RakenessException.guard(() -> Text.constant("path", path, SignalPath.values()));
    return new BuiltInDevice(DeviceRequest.of(name, FrontEndRequest.IDEAL, chosen));
  }

  /**
   * Converts windows 0, 1, 2 and on, until the stimulus ends.
   *
   * @param stimulus windows of N signed 16-bit codes, each worth {@link Design#sampleStep}
   * @param measurements to be called in rising order of window; a window left out becomes a gap
   */
  void run(Design design, Iterator<short[]> stimulus, Consumer<Measurement> measurements);
}
