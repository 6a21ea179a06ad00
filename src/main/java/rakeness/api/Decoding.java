package rakeness.api;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.decode.Estimate;
import rakeness.decode.choice.DecoderChoice;
import rakeness.numeric.Matrix;
import rakeness.sensing.MeasurementVector;
import rakeness.signal.Recording;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Workers;
import rakeness.workflow.EvaluateJob;
import rakeness.workflow.ReconstructJob;
import rakeness.workflow.request.DecodingRequest;
import rakeness.workflow.request.DeviceSource;

/** How a design's codes are decoded. Each setting has the meaning and default of its flag. */
public final class Decoding {
  private final Design design;
  private @Nullable String name;
  private @Nullable Decoder own;
  private @Nullable String basis;
  private @Nullable Path calibration;

  Decoding(Design design) {
    this.design = design;
  }

  /** A name such as "mixture" or "l1". */
  public Decoding decoder(String decoder) {
    name = decoder;
    own = null;
    return this;
  }

  public Decoding decoder(Decoder decoder) {
    own = decoder;
    return this;
  }

  /** For the sparse decoders: a name such as "dct", or a file of atoms. */
  public Decoding basis(String nameOrFile) {
    basis = nameOrFile;
    return this;
  }

  public Decoding calibration(Path file) {
    calibration = file;
    return this;
  }

  public Reconstruction reconstruct(Path capture) {
    return decode(capture, null);
  }

  /** Also scores the result against the signal that was captured. */
  public Reconstruction reconstruct(Path capture, Signal reference) {
    return decode(capture, reference.recording());
  }

  /** Takes each recording through a device and back, and gives the mean of their scores. */
  public Score evaluate(Device device, List<Signal> recordings) {
    DeviceSource source = CheckedDevice.source(device, design);
    return RakenessException.guard(
        () ->
            Score.from(
                new EvaluateJob(design.file(), source, request(), null, Workers.allCores())
                    .run(recordings.stream().map(Signal::input).toList(), Notes.LOGGED)
                    .mean()));
  }

  private Reconstruction decode(Path capture, @Nullable Recording reference) {
    return RakenessException.guard(
        () ->
            new Reconstruction(
                new ReconstructJob(capture, design.file(), request(), Workers.allCores())
                    .toMemory(reference, Notes.LOGGED)));
  }

  private DecodingRequest request() {
    DecoderChoice choice =
        name == null
            ? DecoderChoice.preferredBy(design.file().design(), basis, false)
            : new DecoderChoice(
                Text.constant("decoder", name, DecoderChoice.Kind.values()), basis, false);
    Decoder users = own;
    return new DecodingRequest(
        choice,
        calibration,
        users == null
            ? null
            : (windows, workers) ->
                workers.map(windows.size(), t -> estimate(users, windows.get(t))));
  }

  private Estimate estimate(Decoder decoder, MeasurementVector window) {
    Matrix rows = window.sensing().rows().copy();
    double[] samples =
        decoder.decode(
            IntStream.range(0, rows.rows()).mapToObj(rows::row).toArray(double[][]::new),
            window.values(),
            window.sensing().noiseVariance().clone());
    if (samples.length != design.windowLength()) {
      throw new InputException(
          Text.format(
              "The decoder gave %d samples; return %d.", samples.length, design.windowLength()));
    }
    return Estimate.of(samples.clone(), true);
  }
}
