package rakeness.api;

import java.util.Iterator;
import java.util.function.Consumer;

/** Something that runs a design: a simulation, a board, or your own hardware. */
@FunctionalInterface
public interface Device {

  /** "model", "verilator", "board-sim" or a serial port. It is opened for each run. */
  static Device named(String name) {
    return new BuiltInDevice(name);
  }

  /**
   * Converts windows 0, 1, 2 and on, until the stimulus ends.
   *
   * @param stimulus windows of N signed 16-bit codes, each worth {@link Design#sampleStep}
   * @param measurements to be called in rising order of window; a window left out becomes a gap
   */
  void run(Design design, Iterator<short[]> stimulus, Consumer<Measurement> measurements);
}
