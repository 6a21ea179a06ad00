package rakeness.signal.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.NumberType;
import rakeness.signal.io.core.StoredArray;

/** The numbers of HDF5 data sets, streamed rather than loaded whole. */
final class Hdf5Arrays {
  static final String FORMAT = "HDF5 file";

  /**
   * Deflate, shuffle and Fletcher's checksum. LZF leaves some chunks as they are, and the library
   * would unpack those all the same.
   */
  private static final Set<Integer> FILTERS = Set.of(1, 2, 3);

  static {
    // The library's own inflates without a bound.
    FilterManager.addFilter(
        new DeflatePipelineFilter() {
          @Override
          public byte[] decode(byte[] packed, int[] settings) {
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
              return in.readNBytes((int) Limits.RECORD.max() + 8);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
  }

  private Hdf5Arrays() {}

  /**
   * From a mapped file the library takes slices, where it would allocate whatever a header claims.
   */
  static HdfFile open(InputFile file) throws IOException {
    if (file.size() > Integer.MAX_VALUE) {
      return new HdfFile(file.seekable());
    }
    try (FileChannel channel = FileChannel.open(file.seekable())) {
      return HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
    }
  }

  static double size(Dataset data) {
    return product(data.getDimensions());
  }

  static void requireSmallChunks(InputFile file, Dataset data) {
    if (data instanceof ChunkedDataset chunked) {
      Limits.RECORD.check(
          file, product(chunked.getChunkDimensions()) * data.getDataType().getSize());
      if (!data.getFilters().stream().allMatch(filter -> FILTERS.contains(filter.getId()))) {
        throw file.refusal(
            "packs %s in a way that is not read; save it with gzip.", data.getName());
      }
    }
  }

  /** The array, if its elements are plain real numbers. */
  static Optional<StoredArray> of(InputFile file, HdfFile hdf, Dataset data, boolean reversed) {
    DataType stored = data.getDataType();
    char kind =
        stored instanceof FixedPoint whole
            ? (whole.isSigned() ? 'i' : 'u')
            : stored instanceof FloatingPoint ? 'f' : '?';
    List<Long> shape = new ArrayList<>();
    Arrays.stream(data.getDimensions())
        .forEach(axis -> shape.add(reversed ? 0 : shape.size(), Integer.toUnsignedLong(axis)));
    Limits.SAMPLES.check(file, size(data));
    return NumberType.of(kind, stored.getSize())
        .map(
            type ->
                new StoredArray(
                    file,
                    shape,
                    reversed,
                    storage(file, hdf, data, type, ((OrderedDataType) stored).getByteOrder())));
  }

  private static StoredArray.Storage storage(
      InputFile file, HdfFile hdf, Dataset data, NumberType type, ByteOrder order) {
    if (data instanceof ChunkedDataset) {
      requireSmallChunks(file, data);
      long address = data.getAddress();
      return (first, step, count) ->
          new ChunkValues(file, address, type, order, first, step, count);
    }
    long bytes = (long) (size(data) * type.bytes());
    if (data instanceof ContiguousDataset contiguous) {
      long offset = hdf.getUserBlockSize() + Math.max(0, contiguous.getDataAddress());
      file.requireSize(Math.addExact(offset, bytes));
      return StoredArray.binary(file, offset, type, order);
    }
    // A compact data set lies within its header, and has less than 64 KiB.
    ByteBuffer compact = ((DatasetBase) data).getDataBuffer().slice().limit(Math.toIntExact(bytes));
    byte[] copy = new byte[compact.remaining()];
    compact.get(copy);
    return StoredArray.binary(
        file, at -> new ByteArrayInputStream(copy, (int) at, copy.length), type, order);
  }

  private static double product(int[] axes) {
    return Arrays.stream(axes).mapToDouble(Integer::toUnsignedLong).reduce(1, (a, b) -> a * b);
  }
}
