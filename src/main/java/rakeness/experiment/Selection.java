package rakeness.experiment;

import java.util.List;
import rakeness.design.GeneratorKind;
import rakeness.design.plan.DesignRequest;

/**
 * The generators that were tried for a design, with i.i.d. rows first.
 *
 * @param validatedOn the data that they were scored on, in words
 */
public record Selection(List<Trial> trials, String validatedOn) {

  /** One generator's score, which is over the blocks of its comparison. */
  public record Trial(
      GeneratorKind generator, double r, double arsnrDb, SamplingComparison comparison) {

    public DesignRequest request(DesignRequest base) {
      return base.withRows(generator, r);
    }
  }

  /** The best, and of equals the first. */
  public Trial chosen() {
    return trials.stream()
        .reduce((best, next) -> next.arsnrDb() > best.arsnrDb() ? next : best)
        .orElseThrow();
  }

  public double gainOverIidDb() {
    return chosen().arsnrDb() - trials.get(0).arsnrDb();
  }
}
