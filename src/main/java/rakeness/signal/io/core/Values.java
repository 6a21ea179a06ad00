package rakeness.signal.io.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Numbers that are decoded a block at a time and read once, from start to end. */
public abstract class Values implements AutoCloseable {
  /** A good number of values for a block: it stays in the processor's cache. */
  public static final int BLOCK = 4096;

  private double[] block = new double[0];
  private int position;
  private int end;
  private boolean finished;

  /** Decodes the next values into {@link #block(int)}, and says how many, or -1 at the end. */
  protected abstract int decode();

  /** Saves a copy by decoding some values straight into an array, or gives 0 to decline. */
  protected int decodeInto(double[] out, int offset, int room) {
    return 0;
  }

  /** The array for {@link #decode} to fill, with room for at least this many values. */
  protected final double[] block(int capacity) {
    if (block.length < capacity) {
      block = new double[capacity];
    }
    return block;
  }

  public final boolean hasNext() {
    while (position == end && !finished) {
      int decoded = decode();
      finished = decoded < 0;
      position = 0;
      end = Math.max(decoded, 0);
    }
    return position < end;
  }

  public final double next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return block[position++];
  }

  /** Reads up to {@code count} values and says how many; fewer only at the end. */
  public final int read(double[] buffer, int offset, int count) {
    int done = 0;
    while (done < count) {
      int part = position == end ? decodeInto(buffer, offset + done, count - done) : 0;
      if (part == 0) {
        if (!hasNext()) {
          break;
        }
        part = Math.min(count - done, end - position);
        System.arraycopy(block, position, buffer, offset + done, part);
        position += part;
      }
      done += part;
    }
    return done;
  }

  /** Reads values into a new array, which grows only as they arrive. */
  public final double[] toArray(int count) {
    double[] values = new double[Math.min(count, 1 << 20)];
    int length = read(values, 0, values.length);
    while (length == values.length && length < count) {
      values = Arrays.copyOf(values, (int) Math.min(count, 4L * length));
      length += read(values, length, values.length - length);
    }
    return length == values.length ? values : Arrays.copyOf(values, length);
  }

  @Override
  public void close() {}

  /** The values of a function at 0 to {@code count - 1}. */
  public static Values of(long count, LongToDoubleFunction value) {
    return new Values() {
      private long next;

      @Override
      protected int decode() {
        int size = (int) Math.min(BLOCK, count - next);
        double[] out = block(size);
        for (int i = 0; i < size; i++) {
          out[i] = value.applyAsDouble(next++);
        }
        return size == 0 ? -1 : size;
      }
    };
  }

  /** Parts 0 to {@code count - 1} in turn. Each is opened when it is reached. */
  public static Values joined(int count, IntFunction<Values> part) {
    return new Values() {
      private int next;
      private @Nullable Values current;

      @Override
      protected int decode() {
        if (current == null) {
          if (next == count) {
            return -1;
          }
          current = part.apply(next++);
        }
        int size = current.read(block(BLOCK), 0, BLOCK);
        if (size < BLOCK) {
          close();
        }
        return size;
      }

      @Override
      public void close() {
        if (current != null) {
          current.close();
          current = null;
        }
      }
    };
  }

  /** Changes a range of an array in place. */
  @FunctionalInterface
  public interface Edit {
    void apply(double[] values, int from, int to);
  }

  /** These values as {@code (value - zero) * factor}. */
  public final Values scaled(double zero, double factor) {
    return zero == 0 && factor == 1
        ? this
        : edited(
            (values, from, to) -> {
              for (int i = from; i < to; i++) {
                values[i] = (values[i] - zero) * factor;
              }
            });
  }

  /** These values, each block of them changed as it is read. */
  public final Values edited(Edit edit) {
    Values raw = this;
    return new Values() {
      @Override
      protected int decode() {
        int size = decodeInto(block(BLOCK), 0, BLOCK);
        return size == 0 ? -1 : size;
      }

      @Override
      protected int decodeInto(double[] out, int offset, int room) {
        int size = raw.read(out, offset, Math.min(room, BLOCK));
        edit.apply(out, offset, offset + size);
        return size;
      }

      @Override
      public void close() {
        raw.close();
      }
    };
  }

  /** Some columns of these values, which come in rows of this width. */
  public final Values picked(int width, int[] columns) {
    Values rows = this;
    double[] row = new double[width];
    return new Values() {
      @Override
      protected int decode() {
        if (rows.read(row, 0, width) < width) {
          return -1;
        }
        double[] out = block(columns.length);
        for (int i = 0; i < columns.length; i++) {
          out[i] = row[columns[i]];
        }
        return columns.length;
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }

  /** Rows of one value from each of these columns. */
  public static Values sideBySide(List<Supplier<Values>> columns) {
    List<Values> opened = new ArrayList<>();
    return new Values() {
      @Override
      protected int decode() {
        double[] out = block(columns.size());
        for (int i = 0; i < columns.size(); i++) {
          if (i == opened.size()) {
            opened.add(columns.get(i).get());
          }
          if (!opened.get(i).hasNext()) {
            return -1;
          }
          out[i] = opened.get(i).next();
        }
        return columns.size();
      }

      @Override
      public void close() {
        opened.forEach(Values::close);
      }
    };
  }
}
