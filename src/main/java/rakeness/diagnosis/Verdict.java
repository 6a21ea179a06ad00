package rakeness.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import rakeness.frontend.AdcWord;
import rakeness.frontend.Wiring;
import rakeness.support.Feedback;
import rakeness.support.Text;

/**
 * What a check made of some codes.
 *
 * @param wiring what would undo the findings, as far as they can be undone
 * @param misfit for each lane, its scatter over what the other lanes lead one to expect; about 1 if
 *     it is sound, and NaN where that is not known
 * @param windowsNeeded how many usable windows the check needs, or 0 if it had enough
 * @param doubt why the codes cannot be trusted though no fault is named, or empty
 * @param limit what these codes are too plain to show, or empty
 */
public record Verdict(
    List<Finding> findings,
    Wiring wiring,
    double[] misfit,
    int windowsNeeded,
    String doubt,
    String limit) {
  public Verdict {
    findings = List.copyOf(findings);
  }

  public static Verdict of(List<Finding> findings, Wiring wiring) {
    double[] unknown = new double[wiring.rowAt().size()];
    Arrays.fill(unknown, Double.NaN);
    return new Verdict(findings, wiring, unknown, 0, "", "");
  }

  Verdict needing(int windows) {
    return new Verdict(
        findings,
        wiring,
        misfit,
        windows,
        doubt,
        Text.format(
            "There are too few windows to tell; capture %d or more in which no lane saturates.",
            windows));
  }

  Verdict wired(Wiring other) {
    return new Verdict(findings, other, misfit, windowsNeeded, doubt, limit);
  }

  public Verdict limited(String reason) {
    return new Verdict(findings, wiring, misfit, windowsNeeded, doubt, reason);
  }

  public Verdict withFindings(List<Finding> others) {
    return new Verdict(others, wiring, misfit, windowsNeeded, doubt, limit);
  }

  public Verdict plus(Finding more) {
    return withFindings(Stream.concat(findings.stream(), Stream.of(more)).toList());
  }

  /** The lanes of all findings of this kind. */
  public List<Integer> lanes(Finding.Kind kind) {
    return findings.stream()
        .filter(each -> each.kind() == kind)
        .flatMap(each -> each.lanes().stream())
        .toList();
  }

  public boolean has(Finding.Kind kind) {
    return findings.stream().anyMatch(each -> each.kind() == kind);
  }

  /** Whether the wiring has a fault that the codes alone do not show. */
  public boolean needsStimulus() {
    return wiring.chipShift() != 0
        || wiring.chipsReversed()
        || 2 * wiring.inverted().size() > wiring.rowAt().size()
        || wiring.word() == AdcWord.RIGHT_SIGNED;
  }

  /** Gives each finding and any doubt as a note. */
  public void warn(Feedback feedback) {
    findings.forEach(finding -> feedback.warn(finding.message()));
    if (!doubt.isEmpty()) {
      feedback.warn(doubt);
    }
  }

  /** Says what could not be told. */
  public void warnOfLimits(Feedback feedback) {
    Stream.of(doubt, limit).filter(text -> !text.isEmpty()).forEach(feedback::warn);
  }
}
