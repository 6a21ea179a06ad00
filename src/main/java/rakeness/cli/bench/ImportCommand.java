package rakeness.cli.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.bench.Acquisition;
import rakeness.bench.Alignment;
import rakeness.bench.Aperture;
import rakeness.bench.BenchCapture;
import rakeness.bench.Columns;
import rakeness.bench.Scale;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.Playback;
import rakeness.cli.capture.CaptureSummary;
import rakeness.cli.console.Outputs;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.InputOptions;
import rakeness.design.file.DesignFile;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Turns a DAQ's or scope's file into a capture. */
@Command(
    name = "import",
    description = {
      "Turn ADC codes or integrator voltages from a DAQ or scope into a capture.",
      "--channel and --layout are for the stimulus, and the other flags of files for FILE."
    },
    footer =
        "%nExample:%n  rakeness import scope.csv --design ecg.design --strobe CH2 --full-scale 1.5"
            + " \\%n    --stimulus 100.hea --channel MLII -o run")
public final class ImportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "One row per window, or a trace with a strobe.")
  Path file;

  @Option(
      names = "--design",
      required = true,
      paramLabel = "X.design",
      description = "The design that the bench ran.")
  Path designPath;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "NAME",
      description = "Writes NAME.sigmf-meta and NAME.sigmf-data.")
  Path output;

  @Option(
      names = "--lanes",
      split = ",",
      paramLabel = "NAME_OR_RANGE",
      description =
          "The channels with the lanes, as CH1,CH2 or 1-64 (default: all but the strobe).")
  List<String> lanes = new ArrayList<>();

  @Option(
      names = "--strobe",
      paramLabel = "NAME_OR_INDEX",
      description = "The channel of a raw trace that pulses once for each reading.")
  @Nullable String strobe;

  @Option(names = "--active-low", description = "The strobe's pulses go down.")
  boolean activeLow;

  @Option(
      names = "--delay",
      paramLabel = "SECONDS",
      description = "Read this long after the strobe's edge (default: found, or mid-pulse).")
  @Nullable Double delaySeconds;

  @Option(
      names = "--full-scale",
      paramLabel = "V",
      description = "The values are voltages, and this is the ADC's +full scale in their unit.")
  @Nullable Double fullScale;

  @Option(
      names = "--zero",
      paramLabel = "VALUE",
      description = "The value of an empty integrator, as 2048 for unsigned codes (default: 0).")
  double zero;

  @Option(
      names = "--rail",
      paramLabel = "VALUE",
      description = "Readings this far from zero are clipped, and are not decoded.")
  @Nullable Double rail;

  @Option(
      names = "--stimulus",
      paramLabel = "FILE",
      description = "The signal that was played, to find the alignment and the delay by.")
  @Nullable Path stimulusPath;

  @Option(names = "--force", description = "Replace a capture of the same name.")
  boolean force;

  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
    if (strobe == null && (activeLow || delaySeconds != null)) {
      throw new InputException("--active-low and --delay are for a raw trace; give --strobe too.");
    }
    ReadOptions given = inputOptions.toReadOptions();
    if (stimulusPath == null && given.channel() != null) {
      throw new InputException(
          "--channel is for --stimulus; pick the lanes' channels with --lanes.");
    }
    CaptureFiles files = CaptureFiles.named(output);
    Outputs.requireSeparate(
        new Path[] {file, designPath, stimulusPath}, files.meta(), files.data());
    DesignFile design = DesignFile.read(designPath);
    Scale scale = new Scale(design.design().image().adcBits(), zero, fullScale, rail);
    ReadOptions table = given.withChannel(null).withLayout(ReadOptions.Layout.STREAM);
    Columns columns = Columns.read(file, table, lanes, strobe, feedback);
    Acquisition acquisition =
        Acquisition.of(columns, design.design().lanes(), activeLow, delaySeconds, feedback);
    scale.require(columns);
    Alignment alignment = null;
    BenchCapture imported;
    if (stimulusPath == null) {
      imported = BenchCapture.of(design, acquisition, scale, feedback);
    } else {
      ReadOptions played =
          ReadOptions.DEFAULTS.withChannel(given.channel()).withLayout(given.layout());
      Playback stimulus = Playback.survey(design, stimulusPath, played, Long.MAX_VALUE, feedback);
      alignment = Alignment.find(acquisition, stimulus, feedback);
      acquisition = alignment.acquisition();
      imported = BenchCapture.of(stimulus, alignment, scale, feedback);
    }
    imported.write(files, force);
    Capture capture = Capture.open(files.meta(), feedback);
    Result result = CaptureSummary.of(capture).field("output", files.meta().toString());
    result.field("clipped_readings", imported.clippedReadings());
    if (imported.clippedReadings() > 0) {
      feedback.warn(imported.clippedReadings() + " readings are clipped, and will not be decoded.");
    }
    if (strobe != null) {
      describe(result, acquisition.aperture(), columns.rateHz());
      double noise = imported.provenance().noiseCodes();
      result.field("noise_codes", noise).line("The instrument's noise is %.2f codes rms", noise);
    }
    if (alignment != null) {
      describe(result, alignment, imported, scale);
    }
    return result.status(capture.missingWindows() > 0 ? DATA_MISSING : DONE);
  }

  private static void describe(Result result, Aperture aperture, @Nullable Double rateHz) {
    Double seconds = rateHz == null ? null : aperture.delay() / rateHz;
    result
        .field("strobe_delay_s", seconds)
        .field("averaged_samples", aperture.samples())
        .line(
            "Each reading is the mean of %d samples, centred %s after its strobe's edge",
            aperture.samples(),
            seconds == null
                ? Text.quantity(aperture.delay(), "samples")
                : Text.quantity(seconds, "s"));
  }

  private static void describe(
      Result result, Alignment alignment, BenchCapture imported, Scale scale) {
    long firstSample =
        imported.measurements().get(0).window() * imported.provenance().windowLength()
            + alignment.delaySamples();
    double explained = 1 - alignment.agreement().unexplained();
    double gain = alignment.agreement().gain() * scale.codesPerUnit();
    result
        .field("first_sample", firstSample)
        .field("explained_share", explained)
        .field("gain", gain)
        .line(
            "The first window starts at sample %d of the stimulus, which explains %.2f%% of the"
                + " readings at a gain of %.3f",
            firstSample, 100 * explained, gain);
  }
}
