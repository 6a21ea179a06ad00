package rakeness.board.gateware;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.board.StoredDesign;
import rakeness.board.link.Protocol;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.toolchain.BuildCache;

/**
 * What is written to a board's flash, and where.
 *
 * <p>On an iCE40 and the Nucleo a standalone design follows the program in one file, and begins in
 * its last erase block, so flashing a program alone also removes it. Larger bitstreams vary in
 * length. Their design is written apart, and is blanked when there is none.
 */
public record FlashPlan(List<Piece> pieces) {
  /** A file and its byte address. */
  public record Piece(Path file, int address) {}

  private static final int BLANK_BYTES = 256;

  public static FlashPlan of(Target target, Path program, @Nullable StoredDesign design) {
    int address = target.storeAddress().orElse(0);
    if (storesApart(target)) {
      Path store = keep("store.bin", design == null ? new byte[BLANK_BYTES] : design.encode());
      return new FlashPlan(List.of(new Piece(program, 0), new Piece(store, address)));
    }
    return new FlashPlan(
        List.of(new Piece(design == null ? program : join(program, address, design.encode()), 0)));
  }

  public static boolean storesApart(Target target) {
    return target.storeAddress().orElse(0) == Protocol.STORE_ADDRESS_FAR;
  }

  /** Refuses a design that this board could not run alone. */
  public static void requireRuns(Target target, StoredDesign design) {
    if (target.storeAddress().isEmpty()) {
      throw new InputException(
          "The "
              + target.name()
              + " cannot read its flash once it runs; use another board for"
              + " --standalone, or in a top of your own use soc_with_flash.");
    }
    if (!target.has(design.sampling().path())) {
      throw new InputException(
          Text.format(
              "The %s has no %s path; give --path ad1.",
              target.name(), Text.name(design.sampling().path())));
    }
    target.capacity().require(design.image());
  }

  private static Path join(Path program, int address, byte[] design) {
    try {
      byte[] head = Files.readAllBytes(program);
      if (head.length > address) {
        throw new InputException(
            Text.format(
                "The board's program takes %d bytes, and a standalone design begins at %d; leave out --standalone.",
                head.length, address));
      }
      byte[] all = Arrays.copyOf(head, address + design.length);
      Arrays.fill(all, head.length, address, (byte) -1);
      System.arraycopy(design, 0, all, address, design.length);
      return keep("standalone.bin", all);
    } catch (IOException e) {
      throw InputException.cannotRead(program, e);
    }
  }

  private static Path keep(String name, byte[] content) {
    return BuildCache.ofUser().keep(name, content);
  }
}
