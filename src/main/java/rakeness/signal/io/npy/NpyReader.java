package rakeness.signal.io.npy;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import rakeness.signal.io.core.Arrangement;
import rakeness.signal.io.core.BinaryValues;
import rakeness.signal.io.core.Channel;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.StoredArray;
import rakeness.signal.io.core.Values;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Reads NumPy .npy files. The fields of a structured array are its channels. */
public final class NpyReader {
  private static final String FORMAT = "NumPy";

  private NpyReader() {}

  public static SignalFile read(InputFile file, Arrangement arrangement) {
    NpyHeader header = header(file);
    if (header.isStructured()) {
      return structured(file, header);
    }
    StoredArray array = array(file, header);
    String detail = array.shapeText() + " of " + Text.name(header.fields().get(0).type());
    return array.asFile(FORMAT, detail, arrangement);
  }

  public static StoredArray array(InputFile file) {
    return array(file, header(file));
  }

  /** The array whose elements are in the stream that starts at a given byte of the data. */
  public static StoredArray array(Object file, NpyHeader header, LongFunction<InputStream> data) {
    if (header.isStructured()) {
      throw new InputException(file + " has named fields; save a plain array of numbers.");
    }
    NpyHeader.Field field = header.fields().get(0);
    return new StoredArray(
        file,
        header.shape(),
        header.fortranOrder(),
        StoredArray.binary(file, data, field.type(), field.order()));
  }

  private static StoredArray array(InputFile file, NpyHeader header) {
    StoredArray array = array(file, header, at -> file.open(header.dataOffset() + at));
    requireExactSize(file, header, array.size());
    return array;
  }

  private static void requireExactSize(InputFile file, NpyHeader header, long elements) {
    file.requireExactSize(header.dataOffset() + elements * header.elementBytes());
  }

  private static NpyHeader header(InputFile file) {
    try (InputStream in = file.open(0)) {
      return NpyHeader.read(in, file);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private static SignalFile structured(InputFile file, NpyHeader header) {
    if (header.shape().size() != 1) {
      throw file.refusal("has named fields but not one axis; save each field as a plain array.");
    }
    long length = header.shape().get(0);
    int stride = header.elementBytes();
    requireExactSize(file, header, length);
    List<Channel> channels = new ArrayList<>();
    long offset = header.dataOffset();
    for (NpyHeader.Field field : header.fields()) {
      long first = offset;
      Supplier<Values> values =
          () ->
              new BinaryValues(file, file.open(first), field.type(), field.order(), stride, length);
      channels.add(new Channel(field.name(), "", null, List.of(), length, values));
      offset += field.type().bytes();
    }
    return new SignalFile(FORMAT, channels, false, List.of("structured array"), null);
  }
}
