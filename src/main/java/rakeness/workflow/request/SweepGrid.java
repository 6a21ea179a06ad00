package rakeness.workflow.request;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import rakeness.design.GeneratorKind;
import rakeness.design.plan.DesignRequest;
import rakeness.experiment.sweep.Axes;
import rakeness.experiment.sweep.Point.Axis;
import rakeness.support.InputException;

/**
 * The values that a sweep tries. An empty list stands for the usual ones.
 *
 * @param bounds the values of r
 * @param varied front-end parameters, each as KEY=V1,V2
 */
public record SweepGrid(
    List<Integer> lanes,
    List<GeneratorKind> generators,
    List<Double> bounds,
    List<Integer> adcBits,
    List<String> varied,
    Calibrate calibrate) {
  /** Whether the simulated circuits are calibrated. */
  public enum Calibrate {
    NO,
    YES,
    BOTH
  }

  public List<GeneratorKind> generators(boolean tables) {
    return generators.isEmpty()
        ? List.of(GeneratorKind.IID, tables ? GeneratorKind.TABLE : GeneratorKind.LPF)
        : generators;
  }

  /** Takes the values of r to try where none were given. */
  public List<Axis> axes(
      List<GeneratorKind> kinds, Function<DesignRequest, List<Double>> usualBounds) {
    List<Axis> axes = new ArrayList<>();
    axes.add(Axes.lanes(lanes));
    axes.add(Axes.generators(kinds));
    axes.add(Axes.bounds(bounds.isEmpty() ? usualBounds : request -> bounds));
    axes.add(Axes.adcBits(adcBits.isEmpty() ? List.of(DesignRequest.DEFAULT_ADC_BITS) : adcBits));
    for (String text : varied) {
      String[] parts = text.split("=", 2);
      String key = parts[0].strip();
      if (parts.length < 2 || axes.stream().anyMatch(axis -> axis.name().equals(key))) {
        throw new InputException(
            "--vary has '"
                + text
                + "'; give each front-end key once, as in sampling_capacitance=50fF,1pF.");
      }
      if (List.of("seed", "dead_lanes", "stuck_lanes").contains(key)) {
        throw new InputException(
            "--vary takes physical parameters, and "
                + key
                + " is none; use --trials for other samples of the process, and a --frontend file for broken lanes.");
      }
      axes.add(Axes.frontEnd(key, List.of(parts[1].split(",", -1))));
    }
    if (calibrate != Calibrate.NO) {
      axes.add(Axes.calibration(calibrate == Calibrate.BOTH));
    }
    return axes;
  }
}
