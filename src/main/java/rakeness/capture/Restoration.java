package rakeness.capture;

import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import rakeness.decode.Decoder;
import rakeness.decode.Observation;
import rakeness.decode.Reconstruction;
import rakeness.design.Design;
import rakeness.frontend.Measurement;
import rakeness.signal.Conversion;
import rakeness.signal.Delayed;
import rakeness.signal.Recording;
import rakeness.signal.SampleSink;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.support.Feedback;
import rakeness.support.Workers;

/**
 * Decodes a capture back into its input's shape, length, unit and rate.
 *
 * @param readout turns codes into what the decoder takes
 */
public record Restoration(
    Capture capture, Design design, Function<Measurement, Observation> readout, Decoder decoder) {

  /** What comes out: the input as it was, with the design's unit and rate where it had none. */
  public SignalInfo info() {
    SignalInfo input = capture.provenance().input().info();
    SignalInfo own = design.signal().info();
    return input
        .withUnit(input.unit().isEmpty() ? own.unit() : input.unit())
        .withRate(input.sampleRateHz() == null ? own.sampleRateHz() : input.sampleRateHz());
  }

  /** The signal as it is decoded, in the design's unit and at its rate where it has them. */
  public Reconstruction.Extent extent() {
    SignalInfo out = info();
    SignalInfo own = design.signal().info();
    return new Reconstruction.Extent(
        out.withUnit(own.unit().isEmpty() ? out.unit() : own.unit())
            .withRate(own.sampleRateHz() == null ? out.sampleRateHz() : own.sampleRateHz()),
        capture.samples(),
        design.windowLength());
  }

  /** Writes the whole signal, without committing it, and gives its length. */
  public long writeTo(SampleSink sink, Workers workers, Reconstruction.Listener listener) {
    return writeTo((block, count) -> sink.write(block, 0, count), workers, listener);
  }

  private long writeTo(
      ObjIntConsumer<double[]> sink, Workers workers, Reconstruction.Listener listener) {
    SignalInfo out = info();
    try (CaptureReader measurements = capture.measurements()) {
      Reconstruction decoded =
          new Reconstruction(extent(), observations(measurements), decoder, workers, listener);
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
  public Recording toRecording(Workers workers) {
    DoubleStream.Builder samples = DoubleStream.builder();
    writeTo(
        (block, count) -> Arrays.stream(block, 0, count).forEach(samples),
        workers,
        (index, estimate) -> {});
    return new Recording(info(), samples.build().toArray());
  }

  private Iterator<Observation> observations(Iterator<Measurement> measurements) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return measurements.hasNext();
      }

      @Override
      public Observation next() {
        return readout.apply(measurements.next());
      }
    };
  }
}
