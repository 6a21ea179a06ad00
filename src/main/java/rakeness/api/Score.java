package rakeness.api;

import rakeness.experiment.Scores;

/**
 * How near a reconstruction is to the original.
 *
 * @param windows how many windows were scored
 * @param arsnrDb the mean of the windows' signal-to-error ratios
 * @param prdPercent the error's norm over the signal's
 * @param prdnPercent the same, with the signal's mean taken out
 */
public record Score(long windows, double arsnrDb, double prdPercent, double prdnPercent) {
  static Score from(Scores.Summary scores) {
    return new Score(scores.windows(), scores.arsnrDb(), scores.prdPercent(), scores.prdnPercent());
  }
}
