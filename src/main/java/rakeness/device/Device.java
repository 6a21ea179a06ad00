package rakeness.device;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import rakeness.chips.RomImage;
import rakeness.frontend.WindowCodes;

/** Something that runs a ROM image: the Java model, the HDL in Verilator, or a board. */
public interface Device extends AutoCloseable {

  /** A short description, recorded in captures. */
  String name();

  /** The settings of its front end if that is simulated and not ideal, and otherwise none. */
  default List<String> frontEnd() {
    return List.of();
  }

  /** Builds and checks what a run of this image needs, so that a fault shows before any work. */
  default void prepare(RomImage image) {}

  /**
   * Loads the image and converts windows 0, 1, 2 and on, until the stimulus ends.
   *
   * <p>A device may read ahead in the stimulus, by a bounded amount and from another thread. An
   * exception from the stimulus or the consumer ends the run and is thrown from here.
   *
   * @param stimulus windows of N signed 16-bit sample codes
   * @param measurements called on the caller's thread, in rising order of window
   */
  void run(RomImage image, Iterator<short[]> stimulus, Consumer<WindowCodes> measurements);

  /** The faults on its link so far in this run. Ask on the thread that takes the measurements. */
  default long linkFaults() {
    return 0;
  }

  @Override
  default void close() {}
}
