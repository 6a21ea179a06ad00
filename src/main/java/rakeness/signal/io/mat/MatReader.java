package rakeness.signal.io.mat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.StoredArray;
import rakeness.signal.io.hdf5.Hdf5Reader;
import rakeness.signal.io.variables.Variable;
import rakeness.signal.io.variables.Workspace;

/**
 * Reads what {@code save} writes in MATLAB and Octave: versions 4, 5 (-v6 and -v7) and 7.3, and
 * Octave's text.
 */
public final class MatReader {
  static final String OWN_HEADER = "MATLAB 5.0 MAT-file, written by rakeness";
  private static final int VERSION_5 = 0x100;

  private MatReader() {}

  public static boolean matches(byte[] start) {
    return Stream.of("\0\1IM", "\1\0MI", "\0\2IM")
            .anyMatch(mark -> InputFile.holds(start, 124, mark))
        || InputFile.holds(start, 0, "MATLAB 5.0 MAT-file")
        || Version4.matches(start);
  }

  public static Workspace read(InputFile file) {
    byte[] header = file.bytes(0, Directory.HEADER_BYTES);
    if (Version4.matches(header)) {
      return Version4.read(file);
    }
    if (OctaveText.matches(header)) {
      return withLogsAsStreams(OctaveText.read(file));
    }
    file.requireSize(Directory.HEADER_BYTES);
    ByteOrder order = header[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    Workspace workspace =
        ByteBuffer.wrap(header).order(order).getShort(124) == VERSION_5
            ? Directory.read(file, order)
            : Hdf5Reader.read(file, true);
    return InputFile.holds(header, 0, OWN_HEADER) ? workspace : withLogsAsStreams(workspace);
  }

  /** Simulink logs a scalar as 1 by 1 by N and a vector as K by 1 by N, which are no images. */
  private static Workspace withLogsAsStreams(Workspace workspace) {
    List<Variable> variables = new ArrayList<>();
    for (Variable variable : workspace.variables()) {
      variables.add(
          variable instanceof Variable.Numeric numeric
              ? new Variable.Numeric(numeric.name(), asStreams(numeric.array()))
              : variable);
    }
    return new Workspace(workspace.file(), workspace.format(), variables);
  }

  private static StoredArray asStreams(StoredArray array) {
    List<Long> shape = array.shape();
    boolean log = shape.size() == 3 && shape.get(1) == 1 && shape.get(2) > shape.get(0);
    return log
        ? new StoredArray(array.file(), List.of(shape.get(2), shape.get(0)), false, array.storage())
        : array;
  }
}
