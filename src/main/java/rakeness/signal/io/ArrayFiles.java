package rakeness.signal.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rakeness.signal.SampleSink;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.StoredArray;
import rakeness.signal.io.hdf5.Hdf5Reader;
import rakeness.signal.io.mat.MatReader;
import rakeness.signal.io.npy.NpyReader;
import rakeness.signal.io.text.CsvSink;
import rakeness.signal.io.text.TextOptions;
import rakeness.signal.io.text.TextReader;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** Bare tables of numbers, such as correlations, spectra, dictionaries and sensing matrices. */
public final class ArrayFiles {
  private ArrayFiles() {}

  /** Reads a whole array. A single row or column of text or MATLAB data gives one axis. */
  public static NdArray read(Path path, Feedback feedback) {
    return read(path, null, feedback);
  }

  /** Reads a whole array, with the decimal sign that the user named, if any. */
  public static NdArray read(Path path, TextOptions.@Nullable Decimal decimal, Feedback feedback) {
    InputFile file = InputFile.of(path);
    Function<InputFile, NdArray> table =
        text ->
            squeezed(TextReader.array(text, new TextOptions(decimal, null, null, null), feedback));
    return switch (Formats.of(file)) {
      case NPY -> NdArray.load(NpyReader.array(file));
      case MAT -> squeezed(MatReader.read(file).array());
      case HDF5 -> NdArray.load(Hdf5Reader.read(file, false).array());
      case ZIP ->
          Formats.unzip(
              file,
              arrays -> NdArray.load(arrays.array()),
              sheets -> table.apply(only(file, sheets.values())));
      case TEXT -> table.apply(file);
      default -> throw file.refusal("is not a table of numbers; give .npy, .csv or .mat.");
    };
  }

  private static InputFile only(InputFile workbook, Collection<InputFile> sheets) {
    List<InputFile> filled = sheets.stream().filter(sheet -> sheet.bytes(0, 1).length > 0).toList();
    if (filled.size() != 1) {
      throw workbook.refusal(
          "has %d sheets with cells in them; save the table on its own.", filled.size());
    }
    return filled.get(0);
  }

  private static NdArray squeezed(StoredArray stored) {
    NdArray array = NdArray.load(stored);
    int[] shape = array.shape();
    return shape.length == 2 && (shape[0] == 1 || shape[1] == 1)
        ? NdArray.of(array.values())
        : array;
  }

  /** Writes .npy or .csv, by extension. In CSV, each run of the last axis is a line. */
  public static void write(Path path, NdArray array) {
    int[] shape = array.shape();
    switch (Signals.outputExtension(path)) {
      case "npy" -> AtomicFile.write(path, out -> Npy.write(out, array, Npy.Type.FLOAT64));
      case "csv" -> {
        int columns = shape.length < 2 ? 1 : Math.max(1, shape[shape.length - 1]);
        try (SampleSink sink = CsvSink.bare(path, columns)) {
          sink.write(array.values(), 0, array.values().length);
          sink.commit();
        }
      }
      default ->
          throw new InputException(
              "Cannot tell what format to write " + path + " in; end its name in .npy or .csv.");
    }
  }
}
