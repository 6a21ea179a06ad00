package rakeness.device;

import java.util.Iterator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import rakeness.board.Board;
import rakeness.board.Sampling;
import rakeness.chips.RomImage;
import rakeness.frontend.WindowCodes;
import rakeness.support.InputException;
import rakeness.support.Text;

/** A board on a serial port. */
final class SerialDevice implements LiveDevice {
  private final String port;
  private final BoardSettings options;
  private final Board board;

  SerialDevice(String port, BoardSettings options, Board board) {
    this.port = port;
    this.options = options;
    this.board = board;
  }

  /** A device's name with the signal path, if that is not the stream. */
  static String describe(String name, BoardSettings options) {
    Sampling sampling = options.sampling();
    return sampling == null ? name : name + " (" + Text.name(sampling.path()) + ")";
  }

  @Override
  public String name() {
    return describe(port, options);
  }

  @Override
  public void run(RomImage image, Iterator<short[]> stimulus, Consumer<WindowCodes> measurements) {
    if (options.sampling() != null) {
      throw new InputException(
          "A board cannot play a signal into its own pins; leave out --path to stream it, or play"
              + " the file from 'rakeness stimulus' on a waveform generator.");
    }
    board.stream(image, stimulus, reading -> measurements.accept(reading.measurement()));
  }

  @Override
  public void listen(
      RomImage image, long windows, BooleanSupplier stop, Consumer<WindowCodes> measurements) {
    Sampling sampling = options.sampling();
    if (sampling == null) {
      throw new IllegalStateException("the stream path has no input of its own");
    }
    board.listen(
        image, sampling, windows, stop, reading -> measurements.accept(reading.measurement()));
  }

  @Override
  public long linkFaults() {
    return board.linkFaults();
  }

  @Override
  public void close() {
    board.close();
  }
}
