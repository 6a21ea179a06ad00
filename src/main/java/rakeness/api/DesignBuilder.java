package rakeness.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.design.GeneratorKind;
import rakeness.design.plan.DesignRequest;
import rakeness.design.plan.OwnRows;
import rakeness.signal.Recording;
import rakeness.signal.io.NdArray;
import rakeness.support.Workers;
import rakeness.workflow.DesignJob;
import rakeness.workflow.request.ConverterRequest;
import rakeness.workflow.request.FrontEndRequest;
import rakeness.workflow.request.MatrixRequest;

/** The settings of a new design. Each has the meaning and default of the flag of its name. */
public final class DesignBuilder {
  private final int windowLength;
  private final int lanes;
  private String generator = GeneratorKind.AUTO;
  private @Nullable Double r;
  private @Nullable MatrixRequest matrix;
  private boolean freshRows;
  private int adcBits = DesignRequest.DEFAULT_ADC_BITS;
  private int seed;
  private FrontEndRequest frontEnd = FrontEndRequest.IDEAL;

  DesignBuilder(int windowLength, int lanes) {
    this.windowLength = windowLength;
    this.lanes = lanes;
  }

  /** "auto", "iid", "lpf", "table", "clipped" or "optimized". */
  public DesignBuilder generator(String name) {
    generator = name;
    return this;
  }

  /** Your own M × N rows, in place of a generator. */
  public DesignBuilder matrix(double[][] rows) {
    if (rows.length != lanes || Arrays.stream(rows).anyMatch(row -> row.length != windowLength)) {
      throw new IllegalArgumentException(
          "the matrix must have " + lanes + " rows of " + windowLength);
    }
    NdArray array =
        new NdArray(
            new int[] {lanes, windowLength},
            Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    matrix =
        new MatrixRequest(
            RakenessException.guard(() -> OwnRows.of(array, "The matrix", Notes.LOGGED)), null);
    return this;
  }

  /** The bound on self-rakeness, from 1/N to 1. */
  public DesignBuilder r(double bound) {
    r = bound;
    return this;
  }

  /** Whether each window has new rows. */
  public DesignBuilder freshRows(boolean fresh) {
    freshRows = fresh;
    return this;
  }

  public DesignBuilder adcBits(int bits) {
    adcBits = bits;
    return this;
  }

  public DesignBuilder seed(int value) {
    seed = value;
    return this;
  }

  /** "typical", "harsh" or a file: the front end that rows are chosen and optimised for. */
  public DesignBuilder frontEnd(String presetOrFile) {
    frontEnd = new FrontEndRequest(presetOrFile);
    return this;
  }

  /** Designs for signals like these, in the first one's unit and rate, and writes the file. */
  public Design train(List<Signal> signals, Path file) {
    DesignJob job =
        new DesignJob(
            ConverterRequest.of(windowLength, freshRows, seed),
            lanes,
            generator,
            r,
            adcBits,
            frontEnd,
            file,
            Workers.allCores());
    List<Recording> recordings = signals.stream().map(Signal::recording).toList();
    return new Design(
        RakenessException.guard(
            () -> (matrix == null ? job : job.with(matrix)).run(recordings, Notes.LOGGED).file()));
  }
}
