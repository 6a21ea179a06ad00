package rakeness.cli.study;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import rakeness.design.GeneratorKind;
import rakeness.workflow.request.SweepGrid;

/** The flags that span a sweep's grid. */
final class SweepAxes {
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
      description = "Whether each simulated circuit is calibrated first (default: no).")
  SweepGrid.Calibrate calibrate = SweepGrid.Calibrate.NO;

  SweepGrid grid() {
    return new SweepGrid(lanes, generators, bounds, adcBits, varied, calibrate);
  }
}
