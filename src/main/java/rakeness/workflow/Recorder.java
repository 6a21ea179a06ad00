package rakeness.workflow;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import rakeness.capture.CaptureFiles;
import rakeness.capture.CaptureMeta;
import rakeness.capture.CaptureWriter;
import rakeness.capture.Playback;
import rakeness.capture.Provenance;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.device.Device;
import rakeness.device.LiveDevice;
import rakeness.frontend.WindowCodes;
import rakeness.signal.SignalInfo;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.Text;

/**
 * Saves what a device measures, with a status line, until the run ends or the user stops it.
 *
 * @param replace whether a capture of the same name may go
 * @param stop true once the user wants the capture ended
 */
record Recorder(
    CaptureFiles files,
    boolean replace,
    BooleanSupplier stop,
    Consumer<WindowCodes> saved,
    Feedback feedback) {
  /** As many windows as a device can count. */
  static final long ENDLESS = CaptureMeta.MAX_WINDOWS;

  /** Unwinds a device from inside its run. */
  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Captures a device's own input, at the design's rate or else at the one given. */
  void listen(DesignFile file, LiveDevice device, double rateHz, long windows) {
    Design design = file.design();
    SignalInfo trained = design.signal().info();
    Provenance.Input input =
        new Provenance.Input(
            device.name(), "live", null, trained.unit(), rateHz, trained.frameShape(), null);
    record(
        Provenance.of(file, device.name(), input, null, 0).withFrontEnd(device.frontEnd()),
        windows,
        sink -> device.listen(design.image(), windows, stop, sink));
  }

  /** Plays a recording into a device. Windows that hold a gap are left out. */
  void play(Playback playback, Device device) {
    DesignFile file = playback.file();
    Provenance provenance =
        Provenance.of(
                file,
                device.name(),
                playback.input(),
                playback.samples(),
                playback.clippedSamples())
            .withFrontEnd(device.frontEnd());
    playback.read(
        playback.windows(),
        stimulus ->
            record(
                provenance,
                playback.windows(),
                sink ->
                    device.run(
                        file.design().image(),
                        stimulus,
                        codes -> {
                          if (codes.window() >= playback.windows()
                              || !stimulus.hasGap(codes.window())) {
                            sink.accept(codes);
                          }
                        })));
  }

  /** The run is given the sink for its measurements. */
  private void record(Provenance provenance, long windows, Consumer<Consumer<WindowCodes>> run) {
    boolean live = provenance.samples() == null;
    try (CaptureWriter writer = new CaptureWriter(files, provenance, replace);
        Feedback.Task task = feedback.task("Capturing", windows == ENDLESS ? -1 : windows)) {
      try {
        run.accept(
            measurement -> {
              if (measurement.window() >= windows) {
                throw new DeviceException(
                    Text.format(
                        "The device gave window %d; give windows below %d.",
                        measurement.window(), windows));
              }
              save(measurement, writer, task);
              // A live device watches for the stop itself, as its windows may be far apart.
              if (!live && stop.getAsBoolean()) {
                throw new Stopped();
              }
            });
      } catch (Stopped e) {
        feedback.warn("Stopped; the windows that were not played count as missing.");
      } catch (RuntimeException e) {
        if (writer.totals().rows() > 0) {
          feedback.warn(
              Text.format("%d windows are saved in %s.", writer.totals().rows(), files.meta()));
        }
        throw e;
      }
      if (writer.totals().rows() == 0) {
        throw new DeviceException("The run ended before its first window, so nothing was saved.");
      }
      if (live && !stop.getAsBoolean()) {
        writer.extendTo(windows);
      }
    }
  }

  private void save(WindowCodes measurement, CaptureWriter writer, Feedback.Task task) {
    long before = writer.windows();
    writer.accept(measurement);
    saved.accept(measurement);
    task.advance(writer.windows() - before);
    CaptureMeta.Totals totals = writer.totals();
    task.status(
        (writer.windows() - totals.rows())
            + " missing, "
            + totals.saturatedMeasurements()
            + " saturated");
  }
}
