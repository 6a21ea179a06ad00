package rakeness.workflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import rakeness.capture.Capture;
import rakeness.capture.CaptureReader;
import rakeness.capture.Provenance;
import rakeness.decode.DecodedSignal;
import rakeness.decode.Decoder;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.frontend.Calibration;
import rakeness.frontend.WindowCodes;
import rakeness.sensing.MeasurementVector;
import rakeness.signal.Conversion;
import rakeness.signal.Delayed;
import rakeness.signal.Recording;
import rakeness.signal.SampleSink;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Workers;
import rakeness.workflow.request.DecodingRequest;

/**
 * Decodes a capture back into its input's shape, length, unit and rate.
 *
 * @param readout turns codes into what the decoder takes
 */
public record CaptureDecoding(
    Capture capture,
    Design design,
    Function<WindowCodes, MeasurementVector> readout,
    Decoder decoder) {

  /** Opens a capture, checks that it is of this design, and picks the calibration and decoder. */
  public static CaptureDecoding open(
      Path name, DesignFile file, DecodingRequest request, Workers workers, Feedback feedback) {
    Capture capture = Capture.open(name, feedback);
    capture.requireDesign(file);
    if (capture.totals().rows() == 0) {
      throw new InputException(name + " holds no whole window; capture it again.");
    }
    Provenance source = capture.provenance();
    Design design = file.design();
    Calibration calibration =
        request.calibration(file, source.frontEnd(), source.noiseCodes(), feedback);
    return new CaptureDecoding(
        capture,
        design,
        design.readout(calibration)::observe,
        request.decoder(design, workers, feedback));
  }

  /** What comes out: the input as it was, with the design's unit and rate where it had none. */
  public SignalInfo info() {
    SignalInfo input = capture.provenance().input().info();
    SignalInfo own = design.signal().info();
    return input
        .withUnit(input.unit().isEmpty() ? own.unit() : input.unit())
        .withRate(input.sampleRateHz() == null ? own.sampleRateHz() : input.sampleRateHz());
  }

  /** The signal as it is decoded, in the design's unit and at its rate where it has them. */
  public DecodedSignal.Extent extent() {
    SignalInfo out = info();
    SignalInfo own = design.signal().info();
    return new DecodedSignal.Extent(
        out.withUnit(own.unit().isEmpty() ? out.unit() : own.unit())
            .withRate(own.sampleRateHz() == null ? out.sampleRateHz() : own.sampleRateHz()),
        capture.samples(),
        design.windowLength());
  }

  /** Writes the whole signal, without committing it, and gives its length. */
  public long writeTo(SampleSink sink, Workers workers, DecodedSignal.Listener listener) {
    return writeTo((block, count) -> sink.write(block, 0, count), workers, listener);
  }

  private long writeTo(
      ObjIntConsumer<double[]> sink, Workers workers, DecodedSignal.Listener listener) {
    SignalInfo out = info();
    try (CaptureReader measurements = capture.measurements()) {
      DecodedSignal decoded =
          new DecodedSignal(extent(), observations(measurements), decoder, workers, listener);
      SampleSource aligned = Delayed.by(capture.provenance().delaySamples(), decoded);
      SampleSource source = Conversion.to(aligned, out.unit(), out.sampleRateHz(), Feedback.NONE);
      Long stated = capture.provenance().input().samples();
      // Resampling there and back rounds the length up twice.
      long length = stated == null ? source.length() : Math.min(stated, source.length());
      double[] block = new double[1 << 13];
      for (long done = 0; done < length; done += block.length) {
        sink.accept(block, source.read(block, 0, (int) Math.min(block.length, length - done)));
      }
      decoded.drain();
      return length;
    }
  }

  /** The whole signal in memory. */
  public Recording toRecording(Workers workers, DecodedSignal.Listener listener) {
    DoubleStream.Builder samples = DoubleStream.builder();
    writeTo((block, count) -> Arrays.stream(block, 0, count).forEach(samples), workers, listener);
    return new Recording(info(), samples.build().toArray());
  }

  private Iterator<MeasurementVector> observations(Iterator<WindowCodes> measurements) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return measurements.hasNext();
      }

      @Override
      public MeasurementVector next() {
        return readout.apply(measurements.next());
      }
    };
  }
}
