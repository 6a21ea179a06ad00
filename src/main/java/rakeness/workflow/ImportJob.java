package rakeness.workflow;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.bench.Acquisition;
import rakeness.bench.Alignment;
import rakeness.bench.BenchCapture;
import rakeness.bench.Columns;
import rakeness.bench.Scale;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.Playback;
import rakeness.design.file.DesignFile;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.workflow.request.SignalInput;

/**
 * Turns a DAQ's or scope's file into a capture.
 *
 * @param stimulus the signal that was played, to find the alignment and the delay by
 * @param replace whether a capture of the same name may go
 */
public record ImportJob(
    DesignFile design,
    Instrument instrument,
    @Nullable SignalInput stimulus,
    CaptureFiles files,
    boolean replace) {
  /** An instrument's file, and how to read it. Each part has the meaning of its flag. */
  public record Instrument(
      Path file,
      ReadOptions options,
      List<String> lanes,
      @Nullable String strobe,
      boolean activeLow,
      @Nullable Double delaySeconds,
      double zero,
      @Nullable Double fullScale,
      @Nullable Double rail) {
    public Instrument {
      if (strobe == null && (activeLow || delaySeconds != null)) {
        throw new InputException(
            "--active-low and --delay are for a raw trace; give --strobe too.");
      }
    }
  }

  /**
   * Where the capture lies in the stimulus.
   *
   * @param gain the readings over what an ideal front end would give
   */
  public record Placement(long firstSample, double explainedShare, double gain) {}

  /** The saved capture, and how the readings were taken. */
  public record Outcome(
      Capture capture,
      long clippedReadings,
      Acquisition acquisition,
      @Nullable Placement placement) {}

  public Outcome run(Feedback feedback) {
    Instrument in = instrument;
    new FileGuard()
        .readsSignal(in.file)
        .reads(design.path())
        .reads(stimulus == null ? List.of() : stimulus.files())
        .writes(files.all());
    Scale scale = new Scale(design.design().image().adcBits(), in.zero, in.fullScale, in.rail);
    Columns columns = Columns.read(in.file, in.options, in.lanes, in.strobe, feedback);
    Acquisition acquisition =
        Acquisition.of(columns, design.design().lanes(), in.activeLow, in.delaySeconds, feedback);
    scale.require(columns);
    BenchCapture imported;
    Placement placement = null;
    if (stimulus == null) {
      imported = BenchCapture.of(design, acquisition, scale, feedback);
    } else {
      Playback played = stimulus.playback(design, Long.MAX_VALUE, feedback);
      Alignment alignment = Alignment.find(acquisition, played, feedback);
      acquisition = alignment.acquisition();
      imported = BenchCapture.of(played, alignment, scale, feedback);
      placement =
          new Placement(
              imported.measurements().get(0).window() * design.design().windowLength()
                  + alignment.delaySamples(),
              1 - alignment.agreement().unexplained(),
              alignment.agreement().gain() * scale.codesPerUnit());
    }
    imported.write(files, replace);
    if (imported.clippedReadings() > 0) {
      feedback.warn(imported.clippedReadings() + " readings are clipped, and will not be decoded.");
    }
    return new Outcome(
        Capture.open(files.meta(), feedback), imported.clippedReadings(), acquisition, placement);
  }
}
