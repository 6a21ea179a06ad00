package rakeness.cli.bench;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.FrontEndOptions;
import rakeness.cli.options.InputOptions;
import rakeness.design.file.DesignFile;
import rakeness.support.Feedback;
import rakeness.workflow.NetlistJob;
import rakeness.workflow.request.SignalInput;

/** Writes one lane as a circuit. */
@Command(
    name = "netlist",
    description = "Write one lane over one window as an ngspice netlist.",
    footer =
        "%nExample:%n  rakeness netlist ecg.design --frontend harsh --lane 3 -o lane.cir"
            + "%n  ngspice -b lane.cir")
public final class NetlistCommand extends Subcommand {
  @Parameters(paramLabel = "X.design", description = "The design.")
  Path designPath;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "F.cir",
      description = "The netlist to write.")
  Path output;

  @Option(names = "--lane", paramLabel = "INDEX", description = "The lane, from 0 (default: 0).")
  int lane;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "The signal to play (default: the windows that 'calibrate' plays).")
  @Nullable Path input;

  @Option(
      names = "--window",
      paramLabel = "INDEX",
      description = "Its window, from 0 (default: 0).")
  int window;

  @Mixin FrontEndOptions frontEndOptions;
  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
    DesignFile design = DesignFile.read(designPath);
    SignalInput signal = SignalInput.ofNullable(input, inputOptions.toReadOptions());
    double volts =
        new NetlistJob(design, frontEndOptions.request(), lane, signal, window, output)
            .run(feedback);
    return new Result()
        .field("output", output.toString())
        .field("expected_volts", volts)
        .line(
            "Wrote %s; by the model, ngspice should print after%d = %.6f V",
            output, design.design().windowLength() - 1, volts);
  }
}
