package rakeness.api;

import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.Playback;
import rakeness.chips.RomImage;
import rakeness.decode.Estimate;
import rakeness.decode.choice.DecoderChoice;
import rakeness.design.file.DesignFile;
import rakeness.numeric.Matrix;
import rakeness.rom.RomLayout;
import rakeness.sensing.MeasurementVector;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Workers;
import rakeness.workflow.CaptureDecoding;
import rakeness.workflow.Recorder;

/**
 * A converter and its decoder, as a design file holds them. Designs and captures are the command's
 * own files, so the library and the command can be mixed. Failures are {@link RakenessException}s.
 */
public final class Design {
  private final DesignFile file;

  Design(DesignFile file) {
    this.file = file;
  }

  /** Starts a design with M lanes for windows of N samples. */
  public static DesignBuilder builder(int windowLength, int lanes) {
    return new DesignBuilder(windowLength, lanes);
  }

  public static Design read(Path file) {
    return new Design(RakenessException.guard(() -> DesignFile.read(file)));
  }

  /** N. */
  public int windowLength() {
    return file.design().windowLength();
  }

  /** M. */
  public int lanes() {
    return file.design().lanes();
  }

  /** One 16-bit code of the stimulus, in the signal's unit. */
  public double sampleStep() {
    return file.design().sampleStep();
  }

  /** One code of the ADC, in the signal's unit. */
  public double codeStep() {
    return file.design().codeStep();
  }

  /** The M × N symbols of the window with this index. */
  public byte[][] rows(long window) {
    return image().modulator().chips(window);
  }

  /** The ROM image, as {@code compile --format bin} writes it. */
  public byte[] romImage() {
    return RomLayout.encode(image());
  }

  RomImage image() {
    return file.design().image();
  }

  /**
   * Plays a signal into a device, and writes NAME.sigmf-meta and NAME.sigmf-data, if they are new.
   */
  public void capture(Signal input, Device device, Path name) {
    RakenessException.guard(
        () -> {
          Playback playback =
              Playback.survey(file, input.recording()::open, null, Long.MAX_VALUE, Notes.LOGGED);
          CheckedDevice checked = new CheckedDevice(device, this, playback.windows());
          new Recorder(CaptureFiles.named(name), false, () -> false, Notes.LOGGED)
              .play(playback, checked);
          return name;
        });
  }

  /** Decodes a capture of this design with the default decoder. */
  public Signal reconstruct(Path capture) {
    return reconstruct(capture, "auto");
  }

  /** Decodes with a decoder that {@code --decoder} names, such as "mixture" or "l1". */
  public Signal reconstruct(Path capture, String decoder) {
    return restore(
        capture,
        () ->
            DecoderChoice.of(Text.constant("decoder", decoder, DecoderChoice.Kind.values()))
                .create(file.design().signal(), Workers.allCores(), Notes.LOGGED));
  }

  /** Decodes with your own decoder. */
  public Signal reconstruct(Path capture, Decoder decoder) {
    return restore(
        capture,
        () ->
            (windows, workers) ->
                workers.map(windows.size(), t -> decode(decoder, windows.get(t))));
  }

  private Estimate decode(Decoder decoder, MeasurementVector window) {
    Matrix rows = window.sensing().rows().copy();
    double[] samples =
        decoder.decode(
            IntStream.range(0, rows.rows()).mapToObj(rows::row).toArray(double[][]::new),
            window.values(),
            window.sensing().noiseVariance().clone());
    if (samples.length != windowLength()) {
      throw new InputException(
          Text.format("The decoder gave %d samples; return %d.", samples.length, windowLength()));
    }
    return Estimate.of(samples.clone(), true);
  }

  private Signal restore(Path name, Supplier<rakeness.decode.Decoder> decoder) {
    return RakenessException.guard(
        () -> {
          Capture capture = Capture.open(name, Notes.LOGGED);
          capture.requireDesign(file);
          CaptureDecoding run =
              new CaptureDecoding(
                  capture, file.design(), file.design().readout()::observe, decoder.get());
          return new Signal(run.toRecording(Workers.allCores()));
        });
  }
}
