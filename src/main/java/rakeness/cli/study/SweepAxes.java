package rakeness.cli.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;
import rakeness.design.GeneratorKind;
import rakeness.design.plan.DesignRequest;
import rakeness.experiment.sweep.Axes;
import rakeness.experiment.sweep.Point.Axis;
import rakeness.support.InputException;

/** The flags that span a sweep's grid. */
final class SweepAxes {
  /** Whether the simulated chips are calibrated. */
  enum Calibrate {
    NO,
    YES,
    BOTH
  }

  @Option(
      names = "-m",
      required = true,
      split = ",",
      paramLabel = "M",
      description = "The numbers of measurements to try.")
  List<Integer> lanes;

  @Option(
      names = "--generator",
      split = ",",
      paramLabel = "NAME",
      description = "Of iid, lpf, table, clipped and optimized (default: iid, and lpf or table).")
  List<GeneratorKind> generators = new ArrayList<>();

  @Option(
      names = "--r",
      split = ",",
      paramLabel = "R",
      description = "The bounds on self-rakeness to try (default: six around the default r).")
  List<Double> bounds = new ArrayList<>();

  @Option(
      names = "--adc-bits",
      split = ",",
      paramLabel = "B",
      description = "The ADC resolutions to try (default: 12).")
  List<Integer> adcBits = new ArrayList<>();

  @Option(
      names = "--vary",
      paramLabel = "KEY=V1,V2",
      description = "A front-end parameter and its values, with units. Repeat it for more.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--calibrate",
      paramLabel = "no|yes|both",
      description = "Whether each simulated chip is calibrated first (default: no).")
  Calibrate calibrate = Calibrate.NO;

  List<GeneratorKind> generators(boolean tables) {
    return generators.isEmpty()
        ? List.of(GeneratorKind.IID, tables ? GeneratorKind.TABLE : GeneratorKind.LPF)
        : generators;
  }

  /** Takes the values of r to try where none were given. */
  List<Axis> axes(List<GeneratorKind> kinds, Function<DesignRequest, List<Double>> usualBounds) {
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
                + " is none; use --trials for other chips, and a --frontend file for broken lanes.");
      }
      axes.add(Axes.frontEnd(key, List.of(parts[1].split(",", -1))));
    }
    if (calibrate != Calibrate.NO) {
      axes.add(Axes.calibration(calibrate == Calibrate.BOTH));
    }
    return axes;
  }
}
