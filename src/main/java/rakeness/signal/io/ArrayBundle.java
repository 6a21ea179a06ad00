package rakeness.signal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import rakeness.signal.io.mat.MatSink;
import rakeness.support.AtomicFile;
import rakeness.support.InputException;

/**
 * Named arrays in one .mat or .npz file, as MATLAB's {@code save} and numpy's {@code savez} write.
 */
public final class ArrayBundle {
  private static final LocalDateTime UNDATED = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Path path;
  private final boolean matlab;
  private final Map<String, int[]> shapes = new LinkedHashMap<>();
  private final Map<String, double[]> values = new LinkedHashMap<>();

  public ArrayBundle(Path path) {
    String extension = Signals.outputExtension(path);
    if (!List.of("mat", "npz").contains(extension)) {
      throw new InputException(
          "Cannot tell what format to write " + path + " in; end its name in .mat or .npz.");
    }
    this.path = path;
    matlab = extension.equals("mat");
  }

  /** Takes the values in row-major order. Without axes, it is a scalar. */
  public void add(String name, double[] rowMajor, int... axes) {
    shapes.put(name, new NdArray(axes, rowMajor).shape());
    values.put(name, rowMajor);
  }

  public void add(String name, double scalar) {
    add(name, new double[] {scalar});
  }

  public List<String> names() {
    return List.copyOf(values.keySet());
  }

  /** A MAT-file also gets the unit, as text. */
  public void write(String unit) {
    AtomicFile.write(
        path, matlab ? out -> MatSink.writeVariables(out, shapes, values, unit) : this::zip);
  }

  private void zip(OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    for (Map.Entry<String, double[]> array : values.entrySet()) {
      ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
      entry.setTimeLocal(UNDATED);
      zip.putNextEntry(entry);
      Npy.write(
          zip,
          new NdArray(Objects.requireNonNull(shapes.get(array.getKey())), array.getValue()),
          Npy.Type.FLOAT64);
    }
    zip.finish();
  }
}
