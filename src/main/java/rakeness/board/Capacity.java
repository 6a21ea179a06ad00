package rakeness.board;

import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.rom.RomLayout;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * The memories of a board.
 *
 * @param imageWords of 32 bits
 * @param chipWords of 16 chips; fresh rows take two windows' worth
 */
public record Capacity(int imageWords, int chipWords, int lanes, int fifoBytes) {
  /** What the iCE40UP5K boards and the Nucleo have. */
  public static final Capacity UP5K = new Capacity(1 << 14, 1 << 14, 1 << 9, 1 << 14);

  private static final int LANES_PER_CHIP_WORD = 16;

  public int imageBytes() {
    return imageWords * RomLayout.WORD_BYTES;
  }

  /** Refuses an image that is too large, with both sizes. */
  public void require(RomImage image) {
    int bytes = RomLayout.encode(image).length;
    if (bytes > imageBytes()) {
      throw new InputException(
          Text.format(
              "The design's ROM image takes %d bytes and the board holds %d; design it again with"
                  + " --rom-bytes %d, and for tables --prune.",
              bytes, imageBytes(), imageBytes()));
    }
    Modulator modulator = image.modulator();
    int groups = chipWords / (modulator.windowLength() * (modulator.freshRows() ? 2 : 1));
    int most = Math.min(lanes, groups * LANES_PER_CHIP_WORD);
    if (modulator.lanes() > most) {
      throw new InputException(
          Text.format(
              "The design has M = %d, and with N = %d and %s rows the board holds %d lanes; design"
                  + " it with a smaller M or N.",
              modulator.lanes(),
              modulator.windowLength(),
              modulator.freshRows() ? "fresh" : "fixed",
              most));
    }
  }
}
