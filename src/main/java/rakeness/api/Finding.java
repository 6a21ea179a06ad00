package rakeness.api;

import java.util.List;
import rakeness.diagnosis.Verdict;

/**
 * One fault of the hardware that made a capture.
 *
 * @param kind as {@code diagnose --json} names it, such as "swapped" or "dead"
 * @param lanes counted from 0
 * @param message what is wrong, and what to do
 */
public record Finding(String kind, List<Integer> lanes, String message) {
  static List<Finding> from(Verdict verdict) {
    verdict.warnOfLimits(Notes.LOGGED);
    return verdict.findings().stream()
        .map(each -> new Finding(each.kind().spelling(), each.lanes(), each.message()))
        .toList();
  }
}
