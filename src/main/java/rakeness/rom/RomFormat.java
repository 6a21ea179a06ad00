package rakeness.rom;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The file formats in which FPGA tools, programmers and compilers take a memory's contents. */
public enum RomFormat {
  /** For Verilog's $readmemh. */
  MEM(".mem", ".vmem"),
  /** For Vivado. */
  COE(".coe"),
  /** For Quartus. */
  MIF(".mif"),
  IHEX(".hex", ".ihex", ".ihx"),
  BIN(".bin"),
  C(".c", ".h");

  private final String extensions;

  RomFormat(String... extensions) {
    this.extensions = String.join(" ", extensions);
  }

  /** The format that a file's extension stands for. */
  public static Optional<RomFormat> of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> List.of(format.extensions.split(" ")).stream().anyMatch(name::endsWith))
        .findFirst();
  }
}
