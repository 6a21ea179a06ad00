package rakeness.experiment;

import java.util.List;
import rakeness.basis.Dictionaries;
import rakeness.basis.Dictionary;
import rakeness.basis.GaborDictionary;
import rakeness.design.GeneratorKind;
import rakeness.design.Shape;
import rakeness.design.plan.DesignRequest;
import rakeness.design.plan.RowOptions;
import rakeness.design.plan.TableOptions;
import rakeness.numeric.Matrix;
import rakeness.signal.SignalInfo;
import rakeness.signal.TrainingSet;
import rakeness.signal.synthetic.SyntheticEcg;
import rakeness.signal.synthetic.SyntheticGlyphs;
import rakeness.support.Workers;

/** The two experiments of Section VII, with the paper's sizes. */
public enum PaperExperiment {
  /** Section VII-A: LPF rows and Gabor atoms. */
  ECG(1000, 2000, 0.038, 32),

  /** Section VII-B: tables on the four central subgrids, and single pixels as atoms. */
  IMAGES(2080, 3000, 0.047, 115);

  public static final double INTRINSIC_SNR_DB = 17;

  private static final int ECG_LENGTH = 256;
  private static final TableOptions CENTRAL_SUBGRIDS =
      new TableOptions(new Shape(6, 6), "central", false);

  private final int trainingSignals;
  private final int trials;
  private final double paperBound;
  private final int exampleLanes;

  PaperExperiment(int trainingSignals, int trials, double paperBound, int exampleLanes) {
    this.trainingSignals = trainingSignals;
    this.trials = trials;
    this.paperBound = paperBound;
    this.exampleLanes = exampleLanes;
  }

  public int trainingSignals() {
    return trainingSignals;
  }

  public int trials() {
    return trials;
  }

  /** The paper's r. */
  public double paperBound() {
    return paperBound;
  }

  /** The M of Figure 6 or 10. */
  int exampleLanes() {
    return exampleLanes;
  }

  public List<Integer> lanes() {
    return this == ECG ? List.of(32, 48, 64, 96, 128) : List.of(115, 144, 192, 230, 288);
  }

  /** The values of r to choose from. For images the paper states one and no search. */
  public List<Double> bounds() {
    return this == ECG
        ? List.of(0.008, 0.013, 0.02, 0.028, paperBound, 0.055, 0.08, 0.12, 0.2)
        : List.of(paperBound);
  }

  public SignalInfo info() {
    return this == ECG
        ? new SyntheticEcg(SyntheticEcg.PAPER_RATE_HZ, 0).info(List.of(ECG_LENGTH))
        : new SyntheticGlyphs(0).info();
  }

  double[] signal(int seed, int index) {
    return this == ECG
        ? new SyntheticEcg(SyntheticEcg.PAPER_RATE_HZ, seed).window(index, ECG_LENGTH)
        : new SyntheticGlyphs(seed).image(index);
  }

  /**
   * The training signals. Each ECG runs on for a second window, because the mixture prior learns
   * from the windows at all shifts, as it does from any recording.
   */
  TrainingSet trainingSet(int seed, int count, Workers workers) {
    SyntheticEcg ecg = new SyntheticEcg(SyntheticEcg.PAPER_RATE_HZ, seed);
    return new TrainingSet(
        this == ECG ? ecg.info(List.of()) : info(),
        info().frameLength(),
        workers.map(
            count,
            i ->
                new TrainingSet.Stretch(
                    i, this == ECG ? ecg.window(i, 2 * ECG_LENGTH) : signal(seed, i))));
  }

  /** The rakeness side's design. */
  public DesignRequest request(int lanes, double r) {
    DesignRequest plain = DesignRequest.of(lanes, GeneratorKind.LPF);
    return this == ECG
        ? plain.withRows(GeneratorKind.LPF, r)
        : plain
            .withRows(GeneratorKind.TABLE, r)
            .withOptions(RowOptions.DEFAULT.withTables(CENTRAL_SUBGRIDS));
  }

  Dictionary dictionary(List<double[]> training, Workers workers) {
    return this == ECG
        ? GaborDictionary.train(Matrix.of(training), GaborDictionary.PAPER_ATOMS, workers)
        : Dictionaries.named("identity", info().frameShape());
  }
}
