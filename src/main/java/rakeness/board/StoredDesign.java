package rakeness.board;

import java.util.zip.CRC32;
import rakeness.board.link.Protocol;
import rakeness.chips.RomImage;
import rakeness.rom.RomLayout;

/**
 * A design as it lies in a board's flash, to be run from power-up. docs/protocol.md has the layout.
 */
public record StoredDesign(RomImage image, Sampling sampling) {
  public byte[] encode() {
    byte[] rom = RomLayout.encode(image);
    byte[] version = Protocol.payload(0, Protocol.STORE_VERSION);
    byte[] start = sampling.start(RomLayout.checksum(rom), 0);
    CRC32 crc = new CRC32();
    crc.update(version);
    crc.update(start);
    byte[] bytes = new byte[3 * Integer.BYTES + start.length + rom.length];
    Protocol.fields(bytes)
        .putInt(Protocol.STORE_MAGIC)
        .put(version)
        .put(start)
        .putInt((int) crc.getValue())
        .put(rom);
    return bytes;
  }
}
