package rakeness.signal.io.text;

import java.util.Arrays;
import java.util.List;
import rakeness.signal.io.core.Arrangement;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.StoredArray;

/** Reads tables of numbers from text. */
public final class TextReader {
  private TextReader() {}

  public static SignalFile read(InputFile file, Arrangement arrangement) {
    return array(file).asFile("text", "comma-separated", arrangement);
  }

  public static StoredArray array(InputFile file) {
    Limits.checkMemory(file, (double) file.size());
    List<String[]> rows =
        Names.decodeFile(file.bytes(0, (int) file.size()))
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> line.split(",", -1))
            .toList();
    if (rows.isEmpty() || rows.stream().anyMatch(row -> row.length != rows.get(0).length)) {
      throw file.refusal("is not a table with rows of one length; save it as plain CSV.");
    }
    try {
      double[] values =
          rows.stream().flatMap(Arrays::stream).mapToDouble(Double::parseDouble).toArray();
      List<Long> shape = List.of((long) rows.size(), (long) rows.get(0).length);
      return new StoredArray(file, shape, false, StoredArray.inMemory(values));
    } catch (NumberFormatException e) {
      throw file.refusal("holds text among its numbers; save it as plain CSV.");
    }
  }
}
