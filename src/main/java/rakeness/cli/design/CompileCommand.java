package rakeness.cli.design;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.design.file.DesignFile;
import rakeness.rom.RomFormat;
import rakeness.rom.RomWriter;
import rakeness.support.Feedback;
import rakeness.support.Text;
import rakeness.workflow.CompileJob;

/** Writes a design's ROM image. */
@Command(
    name = "compile",
    description = "Write a design's ROM image for an FPGA tool, a programmer or a compiler.",
    footer = "%nExample:%n  rakeness compile ecg.design --format mem -o ecg.mem")
public final class CompileCommand extends Subcommand {
  @Parameters(paramLabel = "X.design", description = "The design.")
  Path designPath;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The file to write.")
  Path output;

  @Option(
      names = "--format",
      paramLabel = "mem|coe|mif|ihex|bin|c",
      description = "The file's format (default: by its extension).")
  @Nullable RomFormat format;

  @Option(
      names = "--depth",
      paramLabel = "WORDS",
      description = "Fill up with zeros to a memory of this many 32-bit words.")
  @Nullable Integer depth;

  @Option(
      names = "--word-addresses",
      description = "Intel HEX whose addresses count words, as Quartus expects, and not bytes.")
  boolean wordAddresses;

  @Option(
      names = "--symbol",
      paramLabel = "NAME",
      description = "The name of the C array (default: " + RomWriter.DEFAULT_SYMBOL + ").")
  @Nullable String symbol;

  @Override
  public Result run(Feedback feedback) {
    DesignFile file = DesignFile.read(designPath);
    RomFormat written = new CompileJob(file, output, format, depth, wordAddresses, symbol).run();
    return RomSummary.of(file.design().image())
        .field("output", output.toString())
        .field("format", Text.name(written))
        .field("design_sha256", file.sha256())
        .line("Wrote %s", output);
  }
}
