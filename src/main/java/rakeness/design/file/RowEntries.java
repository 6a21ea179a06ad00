package rakeness.design.file;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.stream.IntStream;
import rakeness.chips.Modulator;
import rakeness.chips.RealRows;
import rakeness.chips.RomImage;
import rakeness.rom.RomLayout;
import rakeness.signal.io.NdArray;
import rakeness.signal.io.Npy;
import rakeness.support.JsonFields;

/**
 * A design's rows in its file: the ROM image, or else a matrix with the converter's two settings.
 */
final class RowEntries {
  private static final String ROM = "rom";
  private static final String MATRIX = "matrix";

  private RowEntries() {}

  static void describe(RomImage image, ObjectNode root) {
    if (!image.modulator().hasChips()) {
      root.putObject(MATRIX).put("adc_bits", image.adcBits()).put("gain_shift", image.gainShift());
    }
  }

  static void write(RomImage image, ArchiveWriter archive) {
    if (image.modulator().hasChips()) {
      byte[] rom = RomLayout.encode(image);
      archive.add(
          ROM,
          NdArray.of(IntStream.range(0, rom.length).mapToDouble(i -> rom[i] & 0xff).toArray()),
          Npy.Type.UINT8);
    } else {
      archive.add(MATRIX, NdArray.of(image.modulator().matrix(0)), Npy.Type.FLOAT64);
    }
  }

  static RomImage read(ArchiveReader archive, JsonFields root, Path path) {
    if (root.has(MATRIX)) {
      int length =
          root.integer("window_length", Modulator.MIN_WINDOW_LENGTH, Modulator.MAX_WINDOW_LENGTH);
      int lanes = root.integer("lanes", 1, Math.min(length, Modulator.MAX_LANES));
      JsonFields converter = root.object(MATRIX);
      return new RomImage(
          new Modulator(
              length, lanes, new RealRows(archive.matrix(MATRIX, lanes, length)), 0, false, false),
          converter.integer("adc_bits", RomImage.MIN_ADC_BITS, RomImage.MAX_ADC_BITS),
          converter.integer("gain_shift", 0, RomImage.MAX_GAIN_SHIFT));
    }
    double[] values = archive.vector(ROM, RomLayout.MAX_WORDS * RomLayout.WORD_BYTES);
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (int) values[i];
    }
    return RomLayout.decode(bytes, "The ROM image in " + path);
  }
}
