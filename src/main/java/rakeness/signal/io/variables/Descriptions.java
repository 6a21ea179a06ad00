package rakeness.signal.io.variables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.StoredArray;
import rakeness.signal.io.core.Values;

/**
 * The rates and units that stand beside the signals of a file, such as {@code fs} and {@code
 * data.unit}.
 */
public final class Descriptions {
  /** Longer text is no unit, and no list of them. */
  public static final int MOST_UNIT_BYTES = 1 << 14;

  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(.*\\.)?(fs|srate|sfreq|fsample|sampl(e|ing)_?(rate|freq(uency)?)(_?hz)?)");
  private static final Pattern UNIT = Pattern.compile("(?i)((?:.*\\.)?units?)(\\{\\d+})?");

  /** By the structure that holds them. */
  private final Map<String, List<StoredArray>> rates = new HashMap<>();

  /** By the structure that holds them, and then by name. */
  private final Map<String, Map<String, List<String>>> units = new HashMap<>();

  Descriptions(List<Variable> variables) {
    for (Variable variable : variables) {
      String scope = scope(variable.name());
      Matcher unit = UNIT.matcher(variable.name());
      if (variable instanceof Variable.Numeric rate && isRate(rate)) {
        rates.computeIfAbsent(scope, key -> new ArrayList<>()).add(rate.array());
      } else if (variable instanceof Variable.Words words && unit.matches()) {
        units
            .computeIfAbsent(scope, key -> new HashMap<>())
            .computeIfAbsent(unit.group(1), key -> new ArrayList<>())
            .addAll(words.rows().isEmpty() ? List.of("") : words.rows());
      }
    }
  }

  public static boolean namesRate(String name) {
    return RATE.matcher(name).matches();
  }

  public static boolean namesUnit(String name) {
    return UNIT.matcher(name).matches();
  }

  static boolean isRate(Variable.Numeric variable) {
    return variable.array().size() == 1 && namesRate(variable.name());
  }

  @Nullable Double rateHz(Variable.Numeric signal) {
    List<StoredArray> found = nearest(rates, signal.name()).orElse(List.of());
    if (found.size() != 1 || isRate(signal)) {
      return null;
    }
    try (Values value = found.get(0).rowMajor()) {
      return value.next();
    }
  }

  /** The unit of one of a signal's channels. A list of units has one for each, or says nothing. */
  String unit(Variable signal, int channel, int channels) {
    Collection<List<String>> found = nearest(units, signal.name()).orElse(Map.of()).values();
    List<String> rows = found.size() == 1 ? found.iterator().next() : List.of("");
    if (rows.size() == channels) {
      return rows.get(channel);
    }
    return rows.stream().allMatch(rows.get(0)::equals) ? rows.get(0) : "";
  }

  /** The signal's own attribute, or else what stands in the nearest structure around it. */
  private static <T> Optional<T> nearest(Map<String, T> byScope, String name) {
    return byScope.containsKey(name) || name.isEmpty()
        ? Optional.ofNullable(byScope.get(name))
        : nearest(byScope, scope(name));
  }

  private static String scope(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }
}
