package rakeness.signal.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.NumberType;
import rakeness.signal.io.core.Values;

/** Elements of a data set that is stored in tiles, each packed on its own. */
final class ChunkValues extends Values {
  private static final long MOST_KEPT_BYTES = 1 << 25;
  private final InputFile file;
  private final HdfFile hdf;
  private final ChunkedDataset data;
  private final NumberType type;
  private final ByteOrder order;
  private final int step;
  private final int[] shape;
  private final int[] tile;
  private final int[] corner;

  /** A row crosses several tiles, and the next row crosses the same ones. */
  private final Map<Long, ByteBuffer> kept = new HashMap<>();

  private long next;
  private long left;

  ChunkValues(
      InputFile file,
      long address,
      NumberType type,
      ByteOrder order,
      long first,
      int step,
      long count) {
    this.file = file;
    this.hdf = file.parse(Hdf5Arrays.FORMAT, () -> Hdf5Arrays.open(file));
    this.data = file.parse(Hdf5Arrays.FORMAT, () -> (ChunkedDataset) hdf.getNodeByAddress(address));
    this.type = type;
    this.order = order;
    this.step = step;
    this.shape = data.getDimensions();
    this.tile = data.getChunkDimensions();
    this.corner = new int[shape.length];
    this.next = first;
    this.left = count;
  }

  @Override
  protected int decode() {
    return left == 0 ? -1 : file.parse(Hdf5Arrays.FORMAT, this::fill);
  }

  private int fill() {
    int size = (int) Math.min(BLOCK, left);
    double[] out = block(size);
    for (int done = 0; done < size; ) {
      long rest = next;
      long cornerPlace = 0;
      long stride = 1;
      int within = 0;
      int tileStride = 1;
      // Elements follow one another in a tile up to the end of the last axis that it does not span.
      long run = 1;
      boolean spanned = true;
      for (int axis = shape.length - 1; axis >= 0; axis--) {
        int index = (int) (rest % shape[axis]);
        rest /= shape[axis];
        corner[axis] = index - index % tile[axis];
        cornerPlace += corner[axis] * stride;
        within += (index - corner[axis]) * tileStride;
        if (spanned) {
          run = (long) Math.min(tile[axis], shape[axis] - corner[axis]) * tileStride - within;
        }
        spanned &= tile[axis] == shape[axis];
        stride *= shape[axis];
        tileStride *= tile[axis];
      }
      int count = (int) Math.min(size - done, (run + step - 1) / step);
      type.decode(
          tile(cornerPlace, tileStride).position(within * type.bytes()),
          step * type.bytes(),
          out,
          done,
          count);
      done += count;
      next += (long) count * step;
    }
    left -= size;
    return size;
  }

  private ByteBuffer tile(long cornerPlace, int elements) {
    ByteBuffer bytes = kept.get(cornerPlace);
    if (bytes == null) {
      bytes = ByteBuffer.wrap(unpack()).order(order);
      if (bytes.limit() != elements * type.bytes()) {
        throw file.refusal("has a chunk of the wrong size; copy or save it again.");
      }
      if (kept.size() * (bytes.limit() + 128L) > MOST_KEPT_BYTES) {
        kept.clear();
      }
      kept.put(cornerPlace, bytes);
    }
    return bytes;
  }

  private byte[] unpack() {
    try {
      return data.getDecompressedChunk(corner.clone());
    } catch (HdfException e) {
      throw file.refusal(
          "has a data set that is damaged, or was never written, from index %s; copy it again, or save only its written part.",
          Arrays.toString(corner));
    }
  }

  @Override
  public void close() {
    hdf.close();
  }
}
