package rakeness.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import rakeness.design.file.DesignFile;
import rakeness.experiment.Scores;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;

/**
 * The repair figures of docs/diagnosis.md, through the commands. Arguments: a design, a folder of
 * recordings and a folder to work in.
 */
final class BlindFigures {
  private static final int WINDOWS = 1000;

  private BlindFigures() {}

  /** ARSNR once one gain and one offset have been fitted, which no blind method can see. */
  static double arsnrAfterGainAndOffset(double[] original, double[] decoded, int windowLength) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, decoded.length).forEach(n -> line.addData(decoded[n], original[n]));
    return IntStream.range(0, decoded.length / windowLength)
        .map(window -> window * windowLength)
        .mapToDouble(
            first ->
                Scores.snrDb(
                    Arrays.copyOfRange(original, first, first + windowLength),
                    Arrays.stream(decoded, first, first + windowLength)
                        .map(line::predict)
                        .toArray()))
        .filter(Double::isFinite)
        .average()
        .orElseThrow();
  }

  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[2]);
    EcgBench bench = new EcgBench(folder, Path.of(arguments[0]), folder.resolve("signal.npy"));
    int length = DesignFile.read(bench.design()).design().windowLength();
    Path known = bench.file("known.cal");
    Path blind = bench.file("blind.cal");
    Run.json("calibrate", bench.design(), "--frontend", "harsh", "-o", known);
    Map<String, DoubleSummaryStatistics> losses = new LinkedHashMap<>();
    for (Path record : Signals.list(List.of(Path.of(arguments[1])), Feedback.NONE)) {
      Run.json(
          "convert", record, "--channel", "MLII", "--to", WINDOWS * length, "-o", bench.signal());
      double[] original = SignalFiles.read(bench.signal()).values();
      ToDoubleFunction<Object[]> fitted =
          flags -> {
            bench.arsnrDb(bench.file("run"), flags);
            return arsnrAfterGainAndOffset(
                original, SignalFiles.read(bench.file("out.npy")).values(), length);
          };
      double soundDb = bench.arsnrDb(bench.capture("seed = 1"));
      for (String board :
          List.of(
              "seed = 1",
              "lane_order = reversed; inverted_lanes = 3",
              "swapped_lanes = 2 13; dead_lanes = 7",
              "preset = harsh")) {
        Run.json(
            "calibrate", bench.design(), "--capture", bench.capture(board), "--blind", "-o", blind);
        Object[] repaired = {"--calibration", blind};
        double loss =
            board.contains("harsh")
                ? fitted.applyAsDouble(new Object[] {"--calibration", known})
                    - fitted.applyAsDouble(repaired)
                : soundDb - bench.arsnrDb(bench.file("run"), repaired);
        losses.computeIfAbsent(board, unused -> new DoubleSummaryStatistics()).accept(loss);
      }
    }
    losses.forEach(
        (board, loss) ->
            System.out.printf(
                "%s: loses %.2f dB, and %.2f at worst%n", board, loss.getAverage(), loss.getMax()));
  }
}
