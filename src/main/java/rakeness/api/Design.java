package rakeness.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import rakeness.calibration.KnownStimulus;
import rakeness.capture.CaptureFiles;
import rakeness.chips.RomImage;
import rakeness.design.file.DesignFile;
import rakeness.frontend.WindowCodes;
import rakeness.rom.RomLayout;
import rakeness.support.Workers;
import rakeness.workflow.CalibrateJob;
import rakeness.workflow.CaptureJob;
import rakeness.workflow.DiagnoseJob;
import rakeness.workflow.request.DeviceSource;
import rakeness.workflow.request.SignalInput;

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

  DesignFile file() {
    return file;
  }

  /**
   * Plays a signal into a device, and writes NAME.sigmf-meta and NAME.sigmf-data, if they are new.
   */
  public void capture(Signal input, Device device, Path name) {
    capture(input.input(), device, name, new CaptureJob.Watcher() {});
  }

  /**
   * Captures the input of a {@link Device#live} device under a new name.
   *
   * @param goOn sees each window once it is saved, and ends the capture by returning false; it runs
   *     on the thread that reads the port, so it must be quick
   */
  public void listen(Device device, Path name, Predicate<Measurement> goOn) {
    capture(
        null,
        device,
        name,
        new CaptureJob.Watcher() {
          private volatile boolean stop;

          @Override
          public void saved(WindowCodes codes) {
            stop = stop || !goOn.test(Measurement.from(codes));
          }

          @Override
          public boolean wantsStop() {
            return stop;
          }
        });
  }

  private void capture(
      @Nullable SignalInput input, Device device, Path name, CaptureJob.Watcher watcher) {
    DeviceSource source = CheckedDevice.source(device, this);
    RakenessException.run(
        () ->
            new CaptureJob(file, source, input, null, null, null, CaptureFiles.named(name), false)
                .run(watcher, false, Notes.LOGGED));
  }

  /** Starts to turn a DAQ's or scope's file into a capture. */
  public BenchImport importing(Path instrumentFile) {
    return new BenchImport(file, instrumentFile);
  }

  /** Measures a device's front end with known windows, and writes the calibration. */
  public void calibrate(Device device, Path calibration) {
    DeviceSource source = CheckedDevice.source(device, this);
    RakenessException.run(
        () -> new CalibrateJob(file, calibration).measure(source, null, Notes.LOGGED));
  }

  /** Writes those known windows as a signal file, to be played on a bench. */
  public void writeCalibrationStimulus(Path signal) {
    RakenessException.run(
        () ->
            new CalibrateJob(file, signal)
                .writeStimulus(KnownStimulus.DEFAULT_WINDOWS, Notes.LOGGED));
  }

  /** Fits a capture of that signal, and writes the calibration. */
  public void calibrate(Path capture, Path calibration) {
    RakenessException.run(() -> new CalibrateJob(file, calibration).fit(capture, Notes.LOGGED));
  }

  /** Fits an ordinary capture, of a signal that is not known, and writes the calibration. */
  public void calibrateBlind(Path capture, Path calibration) {
    RakenessException.run(
        () ->
            new CalibrateJob(file, calibration)
                .fitBlind(capture, Workers.allCores(), Notes.LOGGED));
  }

  /** The faults that a capture shows by itself. */
  public List<Finding> diagnose(Path capture) {
    return diagnose(capture, (SignalInput) null);
  }

  /** The faults that it shows beside the signal that was played. */
  public List<Finding> diagnose(Path capture, Signal stimulus) {
    return diagnose(capture, stimulus.input());
  }

  private List<Finding> diagnose(Path capture, @Nullable SignalInput stimulus) {
    return Finding.from(
        RakenessException.guard(
            () -> new DiagnoseJob(capture, file, stimulus, null).run(Notes.LOGGED)));
  }

  /** Starts to choose how codes are decoded. */
  public Decoding decoding() {
    return new Decoding(this);
  }

  /** Decodes a capture of this design with the default decoder. */
  public Signal reconstruct(Path capture) {
    return decoding().reconstruct(capture).signal();
  }

  /** Decodes with a decoder that {@code --decoder} names, such as "mixture" or "l1". */
  public Signal reconstruct(Path capture, String decoder) {
    return decoding().decoder(decoder).reconstruct(capture).signal();
  }

  /** Decodes with your own decoder. */
  public Signal reconstruct(Path capture, Decoder decoder) {
    return decoding().decoder(decoder).reconstruct(capture).signal();
  }
}
