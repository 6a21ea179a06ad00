package rakeness.cli.board;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.support.Feedback;
import rakeness.toolchain.FpgaFlow;
import rakeness.workflow.board.BuildJob;

/** Builds a board's bitstream. */
@Command(
    name = "build",
    description = "Build a board's bitstream or firmware, which serves every design.",
    footer = "%nExample:%n  rakeness board build ecg.design --board icebreaker -o rakeness.bin")
final class BoardBuildCommand extends Subcommand {
  private static final Map<String, String> LABELS =
      Map.of(
          "logic_cells",
          "logic cells",
          "block_rams",
          "block RAMs",
          "sprams",
          "SPRAMs",
          "flash_bytes",
          "bytes of flash",
          "ram_bytes",
          "bytes of RAM");

  @Parameters(
      arity = "0..1",
      paramLabel = "X.design",
      description = "A design that must fit the board. 'capture' loads it over the serial port.")
  @Nullable Path designPath;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "F.bin",
      description = "The file to write: .bit for an ECP5, .fs for a Gowin, and otherwise .bin.")
  Path output;

  @Mixin TargetOptions target;

  @Override
  public Result run(Feedback feedback) {

    BuildJob.Outcome done =
        new BuildJob(target.board, target.baud.rate(), designPath, target.standalone(), output)
            .run(feedback);
    Map<String, FpgaFlow.Usage> usage = done.built().usage();
    Result result =
        new Result()
            .field("output", output.toString())
            .field("board", done.board())
            .field("baud", target.baud.rate());
    usage.forEach(result::field);
    result
        .line("Wrote %s for the %s at %d baud", output, done.board(), target.baud.rate())
        .line(
            "Area: %s",
            usage.entrySet().stream()
                .filter(each -> each.getValue().available() > 0)
                .map(BoardBuildCommand::share)
                .collect(Collectors.joining(", ")));
    Double mhz = done.built().maxFrequencyMhz();
    return mhz == null
        ? result
        : result
            .field("max_frequency_mhz", mhz)
            .line("Timing: met at 12 MHz, and up to %.1f MHz", mhz);
  }

  private static String share(Map.Entry<String, FpgaFlow.Usage> resource) {
    FpgaFlow.Usage usage = resource.getValue();
    return usage.used() + " of " + usage.available() + " " + LABELS.get(resource.getKey());
  }
}
