package rakeness.api;

import java.util.Optional;
import rakeness.workflow.ReconstructJob;

/** A decoded capture. */
public final class Reconstruction {
  private final ReconstructJob.InMemory decoded;

  Reconstruction(ReconstructJob.InMemory decoded) {
    this.decoded = decoded;
  }

  /** With the input's length, unit and rate. */
  public Signal signal() {
    return new Signal(decoded.signal());
  }

  /**
   * The rms error that the decoder expects in each window, in the design's unit. It is NaN for a
   * missing window, and from a decoder that cannot tell.
   */
  public double[] estimatedErrorRms() {
    return decoded.errorRms().clone();
  }

  /** Empty unless a reference was given. */
  public Optional<Score> score() {
    return Optional.ofNullable(decoded.tally().scores()).map(Score::from);
  }
}
