package rakeness.cli;

import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;
import rakeness.support.Feedback;

/** Arrays in .npy files, for tests to feed to commands and to read back. */
final class SignalFiles {
  private SignalFiles() {}

  static Path write(Path file, int length, IntToDoubleFunction sample) {
    return write(file, IntStream.range(0, length).mapToDouble(sample).toArray(), length);
  }

  static Path write(Path file, double[] values, int... shape) {
    ArrayFiles.write(file, new NdArray(shape, values));
    return file;
  }

  static NdArray read(Path file) {
    return ArrayFiles.read(file, Feedback.NONE);
  }
}
