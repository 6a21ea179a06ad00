package rakeness.decode.sparse;

import java.util.List;
import rakeness.decode.Batches;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;

/** A decoder that takes each window on its own, and prepares once for each {@link Sensing}. */
abstract class WindowDecoder implements Decoder {

  /** Decodes batches for one sensing model. Several threads call it at once. */
  @FunctionalInterface
  interface Solver {
    /** Takes one window's measurements per row. */
    List<Estimate> solve(Matrix measurements);
  }

  private final Batches<Estimate> batches =
      new Batches<>(
          sensing -> {
            Solver solver = prepare(sensing);
            return batch ->
                solver.solve(Matrix.of(batch.stream().map(MeasurementVector::values).toList()));
          });

  /** Does all the work that does not depend on the measurements. */
  abstract Solver prepare(Sensing sensing);

  @Override
  public final List<Estimate> decode(List<MeasurementVector> windows, Workers workers) {
    return batches.solve(windows, workers);
  }
}
