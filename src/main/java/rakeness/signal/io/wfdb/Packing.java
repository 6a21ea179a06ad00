package rakeness.signal.io.wfdb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The WFDB storage formats. Each packs a group of samples into a whole number of bytes. */
enum Packing {
  DIFFERENCES_8(8, 1, 1, 32),
  LITTLE_16(16, 1, 2, 16),
  LITTLE_24(24, 1, 3, 24),
  LITTLE_32(32, 1, 4, 32),
  BIG_16(61, 1, 2, 16),
  OFFSET_8(80, 1, 1, 8),
  OFFSET_16(160, 1, 2, 16),
  PAIRS_12(212, 2, 3, 12),
  SPLIT_TRIPLES_10(310, 3, 4, 10),
  TRIPLES_10(311, 3, 4, 10),
  // The FLAC decoder gives four bytes a sample.
  FLAC_8(508, 1, 4, 8),
  FLAC_16(516, 1, 4, 16),
  FLAC_24(524, 1, 4, 24);

  final int code;
  final int groupSamples;
  final int groupBytes;

  /** The most negative value marks an invalid sample. */
  final int invalid;

  Packing(int code, int groupSamples, int groupBytes, int bits) {
    this.code = code;
    this.groupSamples = groupSamples;
    this.groupBytes = groupBytes;
    this.invalid = -1 << (bits - 1);
  }

  static Optional<Packing> of(int code) {
    return Arrays.stream(values()).filter(packing -> packing.code == code).findFirst();
  }

  boolean isFlac() {
    return code > 500;
  }

  /** The bytes that hold this many samples. A file may end inside a group. */
  long bytesFor(long samples) {
    long rest = samples % groupSamples;
    long partial = rest == 0 ? 0 : this == SPLIT_TRIPLES_10 ? 2 * rest : rest + 1;
    return samples / groupSamples * groupBytes + partial;
  }

  /** The samples that this many bytes hold. */
  long samplesIn(long bytes) {
    long samples = bytes / groupBytes * groupSamples;
    while (bytesFor(samples + 1) <= bytes) {
      samples++;
    }
    return samples;
  }

  /** Every {@code step}-th sample from the {@code first}, into every {@code spacing}-th code. */
  void unpack(byte[] bytes, int first, int step, int[] codes, int from, int spacing, int count) {
    // The commonest format has a loop of its own, which the compiler can unroll.
    if (this == LITTLE_16 && spacing == 1) {
      ShortBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
      for (int i = 0; i < count; i++) {
        codes[from + i] = words.get(first + i * step);
      }
    } else {
      for (int i = 0; i < count; i++) {
        codes[from + i * spacing] = sample(bytes, first + i * step);
      }
    }
  }

  /** Sample number {@code index} of the bytes, which start with a group. */
  private int sample(byte[] bytes, int index) {
    return switch (this) {
      case DIFFERENCES_8 -> bytes[index];
      case LITTLE_16 -> (short) word(bytes, 2 * index);
      case LITTLE_24 -> bytes[3 * index + 2] << 16 | word(bytes, 3 * index);
      case LITTLE_32, FLAC_8, FLAC_16, FLAC_24 -> doubleWord(bytes, 4 * index);
      case BIG_16 -> Short.reverseBytes((short) word(bytes, 2 * index));
      case OFFSET_8 -> (bytes[index] & 0xff) - 128;
      case OFFSET_16 -> word(bytes, 2 * index) - 32768;
      case PAIRS_12 -> {
        int group = 3 * (index >> 1);
        int second = index & 1;
        int high = (bytes[group + 1] >> (4 * second)) << 28 >> 20;
        yield high | (bytes[group + 2 * second] & 0xff);
      }
      case SPLIT_TRIPLES_10 -> {
        int group = doubleWord(bytes, 4 * (index / 3));
        int bits =
            index % 3 < 2
                ? group >> (1 + 16 * (index % 3))
                : ((group >> 11) & 31) | ((group >>> 27) << 5);
        yield bits << 22 >> 22;
      }
      case TRIPLES_10 -> doubleWord(bytes, 4 * (index / 3)) << (22 - 10 * (index % 3)) >> 22;
    };
  }

  private static int word(byte[] bytes, int at) {
    return (bytes[at] & 0xff) | (bytes[at + 1] & 0xff) << 8;
  }

  private static int doubleWord(byte[] bytes, int at) {
    return word(bytes, at) | word(bytes, at + 2) << 16;
  }
}
