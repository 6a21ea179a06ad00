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
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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

  /** A zip archive of these names, each followed by its content. */
  static byte[] zip(Object... namesAndContents) {
    return collect(
        out -> {
          try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (int i = 0; i < namesAndContents.length; i += 2) {
              ZipEntry entry = new ZipEntry((String) namesAndContents[i]);
              entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
              zip.putNextEntry(entry);
              zip.write(
                  namesAndContents[i + 1] instanceof byte[] bytes
                      ? bytes
                      : latin((String) namesAndContents[i + 1]));
            }
          }
        });
  }

  /** A workbook whose sheets S1, S2 and so on have this XML. Style 1 shows a time of day. */
  static byte[] workbook(String... sheets) {
    List<Object> parts = new ArrayList<>();
    StringBuilder names = new StringBuilder();
    StringBuilder targets = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      names.append("<sheet name='S#' sheetId='#' r:id='r#'/>".replace("#", "" + i));
      targets.append("<Relationship Id='r#' Target='worksheets/s#.xml'/>".replace("#", "" + i));
      parts.addAll(List.of("xl/worksheets/s" + i + ".xml", sheets[i - 1]));
    }
    parts.addAll(
        List.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>",
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='21'/></cellXfs></styleSheet>",
            "xl/workbook.xml",
            "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                + names
                + "</sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships>" + targets + "</Relationships>"));
    return zip(parts.toArray());
  }

  /** The XML of a sheet with these rows, whose cells are parted by commas. An @ marks a time. */
  static String sheet(String... rows) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    for (int row = 1; row <= rows.length; row++) {
      xml.append("<row r=\"" + row + "\">");
      char column = 'A';
      for (String cell : rows[row - 1].split(",")) {
        String content =
            cell.matches("@?[-\\d.]+")
                ? (cell.startsWith("@") ? " s='1'" : "") + "><v>" + cell.replace("@", "") + "</v>"
                : " t='inlineStr'><is><t>" + cell + "</t></is>";
        xml.append("<c r=\"" + column++ + row + "\"" + content + "</c>");
      }
      xml.append("</row>");
    }
    return xml + "</sheetData></worksheet>";
  }

  /** The header of a SPICE raw file, up to its values. Each variable is "name kind". */
  static String spiceHeader(String plot, String flags, long points, String... variables) {
    StringBuilder text =
        new StringBuilder(
            Text.format(
                "Title: t\nPlotname: %s\nFlags: %s\nNo. Variables: %d\nNo. Points: %d\nVariables:\n",
                plot, flags, variables.length, points));
    for (int i = 0; i < variables.length; i++) {
      text.append("\t" + i + "\t" + variables[i].replace(' ', '\t') + "\n");
    }
    return text.toString();
  }

  static byte[] doubles(double... values) {
    return little(8, Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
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
