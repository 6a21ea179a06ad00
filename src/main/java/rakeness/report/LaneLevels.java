package rakeness.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rakeness.diagnosis.Verdict;
import rakeness.frontend.WindowCodes;
import rakeness.support.Json;

/** How much of the ADC's range each lane uses, and how often it runs out of it. */
public final class LaneLevels {
  private final int adcBits;
  private final double[] energy;
  private final double[] saturated;
  private long windows;

  public LaneLevels(int lanes, int adcBits) {
    this.adcBits = adcBits;
    energy = new double[lanes];
    saturated = new double[lanes];
  }

  public void add(WindowCodes window) {
    for (int lane = 0; lane < energy.length; lane++) {
      energy[lane] += (double) window.codes()[lane] * window.codes()[lane];
      if (window.saturatedAt()[lane] != WindowCodes.NOT_SATURATED
          || window.isClipped(lane, adcBits)) {
        saturated[lane]++;
      }
    }
    windows++;
  }

  /**
   * What {@code Plots.lanes} in lanes.js draws, in percent, with the misfit once there is a
   * verdict.
   */
  public ObjectNode json(@Nullable Verdict verdict) {
    ObjectNode json = Json.object().put("count", energy.length);
    double fullScale = 1 << (adcBits - 1);
    Web.put(
        json,
        "level",
        Arrays.stream(energy)
            .map(sum -> 100 * Math.sqrt(sum / (double) windows) / fullScale)
            .toArray());
    Web.put(
        json,
        "saturated",
        Arrays.stream(saturated).map(count -> 100 * count / (double) windows).toArray());
    ArrayNode faulty = json.putArray("faulty");
    if (verdict != null) {
      Web.put(json, "misfit", verdict.misfit());
      verdict.findings().stream()
          .flatMap(finding -> finding.lanes().stream())
          .distinct()
          .forEach(faulty::add);
    }
    return json;
  }
}
