package rakeness.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * The keys of a front-end file that state what was measured on a lane, where the others state a
 * process. A list that is shorter than the lanes is repeated.
 *
 * @param gains factors on each lane's sampling capacitor
 * @param injections the charge that a window adds to each lane, in percent of full scale
 */
public record MeasuredLanes(List<Double> gains, List<Double> injections) {
  public static final double MAX_GAIN = 1000;

  static final MeasuredLanes NONE = new MeasuredLanes(List.of(1.0), List.of(0.0));
  static final String GAINS = "lane_gains";
  static final String INJECTIONS = "lane_injections";

  MeasuredLanes with(String key, String value) {
    if (key.equals(GAINS)) {
      return new MeasuredLanes(numbers(key, value, "as in '0.99, 1.01'"), injections);
    }
    String example = "with one % at the end, as in '0.1, -0.2 %'";
    return new MeasuredLanes(
        gains,
        numbers(
            key,
            value.endsWith("%") ? value.substring(0, value.length() - 1) : value + "?",
            example));
  }

  /** A comma needs a space after it, so that a decimal comma is never taken for two numbers. */
  private static List<Double> numbers(String key, String list, String example) {
    List<Double> numbers = new ArrayList<>();
    for (String word : list.strip().replace('−', '-').split("\\s*,\\s+|\\s+", -1)) {
      if (!word.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
          || Math.abs(Double.parseDouble(word)) > MAX_GAIN) {
        throw new InputException(
            Text.format(
                "%s cannot have '%.40s'; give numbers up to 1000, %s.",
                key, word.replace("?", ""), example));
      }
      numbers.add(Double.valueOf(word));
    }
    return List.copyOf(numbers);
  }

  double gain(int lane) {
    return gains.get(lane % gains.size());
  }

  /** As a share of full scale. */
  double injection(int lane) {
    return injections.get(lane % injections.size()) / 100;
  }

  /** The lines of a file, for the keys that are set. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (!gains.equals(NONE.gains)) {
      lines.add(GAINS + " = " + joined(gains));
    }
    if (!injections.equals(NONE.injections)) {
      lines.add(INJECTIONS + " = " + joined(injections) + " %");
    }
    return lines;
  }

  private static String joined(List<Double> numbers) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
