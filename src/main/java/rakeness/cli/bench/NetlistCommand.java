package rakeness.cli.bench;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.bench.Netlist;
import rakeness.calibration.KnownStimulus;
import rakeness.capture.Playback;
import rakeness.chips.RomImage;
import rakeness.cli.console.Outputs;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.FrontEndOptions;
import rakeness.cli.options.InputOptions;
import rakeness.design.file.DesignFile;
import rakeness.frontend.Circuit;
import rakeness.frontend.FrontEnd;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;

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
    Outputs.requireSeparate(new Path[] {designPath, input, frontEndOptions.path()}, output);
    DesignFile design = DesignFile.read(designPath);
    RomImage image = design.design().image();
    InputException.requireRange("--lane", lane, 0, design.design().lanes() - 1);
    InputException.requireRange("--window", window, 0, Integer.MAX_VALUE);
    FrontEnd frontEnd = frontEndOptions.readFor(design.design());
    short[] samples =
        input == null ? new KnownStimulus(image).window(window) : read(design, input, feedback);
    AtomicFile.writeString(output, Netlist.of(frontEnd, image, lane, window, samples));
    Circuit circuit = Circuit.of(frontEnd, image);
    double[] outputs =
        circuit.recurrence(lane).outputs(image.modulator().chips(window, lane), samples);
    if (Arrays.stream(outputs).anyMatch(level -> Math.abs(level) >= circuit.rail())) {
      feedback.warn("A device would saturate in this window, and the netlist has no rails.");
    }
    double volts = frontEnd.fullScaleVolts() * outputs[outputs.length - 1];
    return new Result()
        .field("output", output.toString())
        .field("expected_volts", volts)
        .line(
            "Wrote %s; by the model, ngspice should print after%d = %.6f V",
            output, outputs.length - 1, volts);
  }

  private short[] read(DesignFile design, Path path, Feedback feedback) {
    Playback playback =
        Playback.survey(design, path, inputOptions.toReadOptions(), window + 1L, feedback);
    InputException.requireRange("--window", window, 0, playback.windows() - 1.0);
    short[] samples = new short[design.design().windowLength()];
    playback.read(
        playback.windows(),
        played -> {
          played.forEachRemaining(each -> System.arraycopy(each, 0, samples, 0, samples.length));
          if (played.hasGap(window)) {
            throw new InputException(path + " has a gap in that window; give another --window.");
          }
        });
    return samples;
  }
}
