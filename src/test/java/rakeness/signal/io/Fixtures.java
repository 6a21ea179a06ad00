package rakeness.signal.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import javax.imageio.ImageIO;
import rakeness.support.AtomicFile;
import rakeness.support.Text;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Small files put together from the formats' specifications, without the writers under test. */
final class Fixtures {
  private Fixtures() {}

  static Path save(Path path, byte[]... parts) {
    try {
      return Files.write(path, join(parts));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] join(byte[]... parts) {
    return collect(
        out -> {
          for (byte[] part : parts) {
            out.write(part);
          }
        });
  }

  static byte[] latin(String text) {
    return text.getBytes(ISO_8859_1);
  }

  /** Little-endian integers of this many bytes each. */
  static byte[] little(int width, long... values) {
    byte[] bytes = new byte[width * values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (values[i / width] >> (8 * (i % width)));
    }
    return bytes;
  }

  static byte[] gzip(byte[] content) {
    return collect(
        out -> {
          try (OutputStream packed = new GZIPOutputStream(out)) {
            packed.write(content);
          }
        });
  }

  /** Each signal is "label|unit|physical min|max|digital min|max|samples per record". */
  static byte[] edfHeader(String variant, long records, String seconds, String... signals) {
    StringBuilder text =
        new StringBuilder(
            Text.format(
                "%-8s%-160s01.02.0304.05.06%-8d%-44s%-8d%-8s%-4d",
                variant.matches("BDF.*|24BIT") ? "\377BIOSEMI" : "0",
                "X",
                256 * (signals.length + 1),
                variant,
                records,
                seconds,
                signals.length));
    int[] widths = {16, 80, 8, 8, 8, 8, 8, 80, 8, 32};
    int[] parts = {0, -1, 1, 2, 3, 4, 5, -1, 6, -1};
    for (int field = 0; field < widths.length; field++) {
      for (String signal : signals) {
        String value = parts[field] < 0 ? "" : signal.split("\\|", -1)[parts[field]];
        text.append(value).append(" ".repeat(widths[field] - value.length()));
      }
    }
    return latin(text.toString());
  }

  /** The 16 bytes of an annotation signal that give a record's start. */
  static byte[] edfOnset(String seconds) {
    return Arrays.copyOf(latin(seconds + "\24\24"), 16);
  }

  static byte[] wavHeader(int code, int channels, int bits, long dataBytes) {
    int frameBytes = channels * ((bits + 7) / 8);
    return join(
        latin("RIFF\0\0\0\0WAVEJUNK\3\0\0\0odd\0fmt \20\0\0\0"),
        little(2, code, channels),
        little(4, 8000, 8000L * frameBytes),
        little(2, frameBytes, bits),
        latin("data"),
        little(4, dataBytes));
  }

  static byte[] npyHeader(String descr, boolean fortran, String shape) {
    String text =
        Text.format(
            "{'descr': %s, 'fortran_order': %s, 'shape': (%s), }\n",
            descr, fortran ? "True" : "False", shape);
    return join(latin("\223NUMPY\1\0"), little(2, text.length()), latin(text));
  }

  static byte[] idxHeader(int type, int... shape) {
    ByteBuffer header = ByteBuffer.allocate(4 + 4 * shape.length).putInt(type << 8 | shape.length);
    Arrays.stream(shape).forEach(header::putInt);
    return header.array();
  }

  static byte[] greyPng(int height, int width, int... levels) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, width, height, levels);
    return png(image);
  }

  static byte[] png(BufferedImage image) {
    return collect(out -> ImageIO.write(image, "png", out));
  }

  /** Values in MATLAB's order, column by column. */
  static Matrix matrix(List<Integer> shape, double... values) {
    Matrix matrix = Mat5.newMatrix(shape.stream().mapToInt(axis -> axis).toArray());
    for (int i = 0; i < values.length; i++) {
      matrix.setDouble(i, values[i]);
    }
    return matrix;
  }

  /** The file as the MFL library writes it. */
  static byte[] mat(MatFile file, boolean compressed) {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 20).order(LITTLE_ENDIAN);
    try {
      Mat5.newWriter(Sinks.wrap(buffer)).setDeflateLevel(compressed ? 6 : 0).writeMat(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] bytes = Arrays.copyOf(buffer.array(), buffer.position());
    Arrays.fill(bytes, "MATLAB 5.0 MAT-file".length(), 116, (byte) ' ');
    return bytes;
  }

  private static byte[] collect(AtomicFile.Content content) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
