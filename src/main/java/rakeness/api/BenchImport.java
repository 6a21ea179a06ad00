package rakeness.api;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.capture.CaptureFiles;
import rakeness.design.file.DesignFile;
import rakeness.signal.io.ReadOptions;
import rakeness.workflow.ImportJob;

/** How a DAQ's or scope's file is read. Each setting has the meaning and default of its flag. */
public final class BenchImport {
  private final DesignFile design;
  private final Path file;
  private List<String> lanes = List.of();
  private @Nullable String strobe;
  private boolean activeLow;
  private double zero;
  private @Nullable Double fullScale;
  private @Nullable Signal stimulus;

  BenchImport(DesignFile design, Path file) {
    this.design = design;
    this.file = file;
  }

  /** Names, indexes, or ranges such as "1-16". */
  public BenchImport lanes(String... channels) {
    lanes = List.of(channels);
    return this;
  }

  /** Takes whether the strobe's pulses go down. */
  public BenchImport strobe(String channel, boolean low) {
    strobe = channel;
    activeLow = low;
    return this;
  }

  public BenchImport zero(double value) {
    zero = value;
    return this;
  }

  public BenchImport fullScale(double volts) {
    fullScale = volts;
    return this;
  }

  public BenchImport stimulus(Signal played) {
    stimulus = played;
    return this;
  }

  /** Writes NAME.sigmf-meta and NAME.sigmf-data, if they are new. */
  public void write(Path name) {
    RakenessException.run(
        () ->
            new ImportJob(
                    design,
                    new ImportJob.Instrument(
                        file,
                        ReadOptions.DEFAULTS,
                        lanes,
                        strobe,
                        activeLow,
                        null,
                        zero,
                        fullScale,
                        null),
                    stimulus == null ? null : stimulus.input(),
                    CaptureFiles.named(name),
                    false)
                .run(Notes.LOGGED));
  }
}
