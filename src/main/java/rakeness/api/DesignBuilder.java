package rakeness.api;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.design.GeneratorKind;
import rakeness.design.file.DesignFile;
import rakeness.design.plan.DesignRequest;
import rakeness.experiment.Candidates;
import rakeness.frontend.FrontEnd;
import rakeness.signal.TrainingCollector;
import rakeness.signal.TrainingSet;
import rakeness.support.AtomicFile;
import rakeness.support.InputException;
import rakeness.support.Workers;

/** The settings of a new design. Each has the meaning and default of the flag of its name. */
public final class DesignBuilder {
  private final int windowLength;
  private final int lanes;
  private String generator = GeneratorKind.AUTO;
  private @Nullable Double r;
  private boolean freshRows;
  private int adcBits = DesignRequest.DEFAULT_ADC_BITS;
  private int seed;

  DesignBuilder(int windowLength, int lanes) {
    this.windowLength = windowLength;
    this.lanes = lanes;
  }

  /** "auto", "iid", "lpf", "table", "clipped" or "optimized". */
  public DesignBuilder generator(String name) {
    generator = name;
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

  /** Designs for signals like these, in the first one's unit and rate, and writes the file. */
  public Design train(List<Signal> signals, Path file) {
    return new Design(RakenessException.guard(() -> design(signals, file)));
  }

  private DesignFile design(List<Signal> signals, Path file) {
    GeneratorKind named = GeneratorKind.named(generator);
    DesignRequest request =
        DesignRequest.of(lanes, GeneratorKind.IID)
            .withRows(named == null ? GeneratorKind.IID : named, r)
            .withFreshRows(freshRows)
            .withAdcBits(adcBits)
            .withSeed(seed);
    request.check(windowLength);
    AtomicFile.requireWritable(file);
    Workers workers = Workers.allCores();
    Candidates candidates = Candidates.learn(collect(signals), null, seed, workers, Notes.LOGGED);
    if (named == null) {
      request =
          candidates
              .select(request, FrontEnd.IDEAL, workers, Notes.LOGGED)
              .chosen()
              .request(request);
    }
    return DesignFile.write(
        file, candidates.design(request, FrontEnd.IDEAL, workers, Notes.LOGGED));
  }

  private TrainingSet collect(List<Signal> signals) {
    if (signals.isEmpty()) {
      throw new InputException("There is nothing to design for; give one signal or more.");
    }
    TrainingCollector collector =
        new TrainingCollector(signals.get(0).recording().info(), windowLength, Notes.LOGGED);
    signals.forEach(signal -> collector.add(signal.recording().open()));
    return collector.build();
  }
}
