package rakeness.cli.design;

import rakeness.chips.Generator;
import rakeness.chips.LpfGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.chips.TableGenerator;
import rakeness.cli.console.Result;
import rakeness.rom.RomLayout;
import rakeness.support.Text;

/** What {@code compile} and {@code inspect} show of a ROM image. */
public final class RomSummary {
  private RomSummary() {}

  public static Result of(RomImage image) {
    byte[] encoded = RomLayout.encode(image);
    int words = encoded.length / RomLayout.WORD_BYTES;
    String crc = Text.format("%08x", RomLayout.checksum(encoded));
    Modulator modulator = image.modulator();
    String generator = name(modulator.generator());
    String rows = modulator.freshRows() ? "fresh" : "fixed";
    String symbols = modulator.binary() ? "binary" : "antipodal";
    return new Result()
        .field("kind", "rom")
        .field("words", words)
        .field("crc", crc)
        .field("n", modulator.windowLength())
        .field("m", modulator.lanes())
        .field("generator", generator)
        .field("rows", rows)
        .field("symbols", symbols)
        .field("seed", modulator.seed())
        .field("adc_bits", image.adcBits())
        .field("gain_shift", image.gainShift())
        .line("ROM image of %d words of 32 bits, CRC %s", words, crc)
        .line(
            "N = %d, M = %d, %s %s rows of %s symbols, %d-bit ADC, gain shift %d",
            modulator.windowLength(),
            modulator.lanes(),
            rows,
            generator,
            symbols,
            image.adcBits(),
            image.gainShift());
  }

  private static String name(Generator generator) {
    if (generator instanceof LpfGenerator) {
      return "lpf";
    }
    if (generator instanceof TableGenerator) {
      return "table";
    }
    return generator instanceof StoredRows ? "stored" : "iid";
  }
}
