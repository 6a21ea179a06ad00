package rakeness.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.decode.Estimate;

/** Keeps a few stretches of a run at full resolution: an even sample of them, and the worst. */
final class Excerpts {
  private static final int SAMPLED = 64;

  /** A decoded window, with its original if that is known. */
  record Window(long index, Estimate estimate, double @Nullable [] original, double error) {}

  private final int windowsEach;
  private long keepEvery = 1;
  private final List<List<Window>> sampled = new ArrayList<>();
  private List<Window> worst = List.of();
  private List<Window> current = new ArrayList<>();
  private long finished;

  Excerpts(int windowsEach) {
    this.windowsEach = windowsEach;
  }

  /** Takes each window once, in order. */
  void add(Window window) {
    current.add(window);
    if (current.size() == windowsEach) {
      finish();
    }
  }

  private void finish() {
    if (current.stream().anyMatch(window -> !window.estimate.isMissing())) {
      if (finished++ % keepEvery == 0) {
        sampled.add(current);
      }
      if (sampled.size() == 2 * SAMPLED) {
        IntStream.rangeClosed(1, SAMPLED).forEach(sampled::remove);
        keepEvery *= 2;
      }
      if (error(current) > error(worst)) {
        worst = current;
      }
    }
    current = new ArrayList<>();
  }

  private static double error(List<Window> excerpt) {
    return excerpt.stream().mapToDouble(Window::error).filter(Double::isFinite).max().orElse(0);
  }

  /** The excerpts to show, each once, by title. Without any known error there is only the first. */
  Map<String, List<Window>> chosen() {
    finish();
    Map<String, List<Window>> chosen = new LinkedHashMap<>();
    if (!sampled.isEmpty()) {
      chosen.put("The start", sampled.get(0));
    }
    if (!worst.isEmpty()) {
      List<List<Window>> ranked =
          sampled.stream().sorted(Comparator.comparingDouble(Excerpts::error)).toList();
      List<Window> typical = ranked.get(ranked.size() / 2);
      if (!chosen.containsValue(typical)) {
        chosen.put("A stretch of median error", typical);
      }
      if (!chosen.containsValue(worst)) {
        chosen.put("The stretch of largest error", worst);
      }
    }
    return chosen;
  }
}
