package rakeness.diagnosis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rakeness.design.Design;
import rakeness.frontend.Calibration;
import rakeness.frontend.WindowCodes;

/** Checks a whole run in several places, so that a fault which comes and goes is found too. */
public final class CodeSurvey {
  private final CodeCheck check;
  private final boolean thorough;
  private final long stride;
  private final List<Verdict> verdicts = new ArrayList<>();
  private final List<Long> ends = new ArrayList<>();
  private long sinceVerdict;
  private long lastWindow;

  private CodeSurvey(
      Design design, Calibration calibration, long windows, int places, boolean thorough) {
    check = new CodeCheck(design, calibration);
    this.thorough = thorough;
    long count = Math.max(1, Math.min(places, windows / check.capacity()));
    stride =
        windows < 1 ? Long.MAX_VALUE : Math.max(check.capacity(), (windows + count - 1) / count);
  }

  /**
   * Cheap enough to go with every decoding. Takes the number of windows to come, or 0 if that is
   * not known.
   */
  public static CodeSurvey quick(Design design, Calibration calibration, long windows) {
    return new CodeSurvey(
        design,
        calibration,
        windows,
        (int) Math.min(16, 1 + windows * design.windowLength() / 2_000_000),
        false);
  }

  public static CodeSurvey thorough(Design design, Calibration calibration, long windows) {
    return new CodeSurvey(design, calibration, windows, 16, true);
  }

  public void add(WindowCodes codes) {
    check.add(codes);
    lastWindow = codes.window();
    if (++sinceVerdict == stride) {
      judge();
    }
  }

  private void judge() {
    verdicts.add(check.verdict(thorough));
    ends.add(lastWindow);
    sinceVerdict = 0;
  }

  /** That of the place with the most findings, and those of any other with where they were seen. */
  public Verdict verdict() {
    if (sinceVerdict > 0 || verdicts.isEmpty()) {
      judge();
    }
    List<Verdict> told = verdicts.stream().filter(each -> each.windowsNeeded() == 0).toList();
    Map<Finding, Long> firstSeen = new LinkedHashMap<>();
    for (int i = 0; i < verdicts.size(); i++) {
      for (Finding finding : verdicts.get(i).findings()) {
        firstSeen.putIfAbsent(finding, ends.get(i));
      }
    }
    List<Finding> findings = new ArrayList<>();
    firstSeen.forEach(
        (finding, window) ->
            findings.add(
                told.stream().allMatch(each -> each.findings().contains(finding))
                    ? finding
                    : new Finding(
                        finding.kind(),
                        finding.lanes(),
                        finding.message()
                            + " It shows in a part of the capture only, first shortly before window "
                            + window
                            + ".")));
    return Collections.max(
            told.isEmpty() ? verdicts : told,
            Comparator.comparingInt(
                each -> 2 * each.findings().size() + (each.doubt().isEmpty() ? 0 : 1)))
        .withFindings(findings);
  }
}
