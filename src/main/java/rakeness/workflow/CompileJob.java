package rakeness.workflow;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rakeness.design.file.DesignFile;
import rakeness.rom.RomFormat;
import rakeness.rom.RomWriter;
import rakeness.support.AtomicFile;
import rakeness.support.InputException;

/**
 * Writes a design's ROM image.
 *
 * @param format null to go by the output's extension
 * @param depth the size in words of a memory to fill up with zeros
 * @param symbol the name of a C array
 */
public record CompileJob(
    DesignFile design,
    Path output,
    @Nullable RomFormat format,
    @Nullable Integer depth,
    boolean wordAddresses,
    @Nullable String symbol) {
  /** Gives the format that was written. */
  public RomFormat run() {
    RomWriter writer = writer();
    new FileGuard().reads(design.path()).writes(output);
    byte[] content = writer.write(design.design().image());
    AtomicFile.write(output, out -> out.write(content));
    return writer.format();
  }

  private RomWriter writer() {
    RomFormat chosen = format != null ? format : RomFormat.of(output).orElse(null);
    if (chosen == null) {
      throw new InputException(
          output + " has no known extension; give --format mem, coe, mif, ihex, bin or c.");
    }
    if ((wordAddresses && chosen != RomFormat.IHEX) || (symbol != null && chosen != RomFormat.C)) {
      throw new InputException(
          "--word-addresses belongs to --format ihex and --symbol to --format c; leave it out.");
    }
    return new RomWriter(
        chosen, depth, wordAddresses, Objects.requireNonNullElse(symbol, RomWriter.DEFAULT_SYMBOL));
  }
}
