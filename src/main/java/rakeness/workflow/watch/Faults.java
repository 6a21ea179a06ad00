package rakeness.workflow.watch;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.capture.GrowingCapture;
import rakeness.diagnosis.CodeCheck;
import rakeness.diagnosis.Finding;
import rakeness.diagnosis.Verdict;
import rakeness.support.Json;
import rakeness.support.Pause;

/**
 * Checks a capture's codes for faults, and remembers when each came and went. A running capture is
 * checked at its newest windows, and one that has ended from its start, a stretch at a time.
 */
final class Faults {
  private static final int POLL_MILLIS = 100;
  private static final long LEAST_REST_NANOS = 1_000_000_000;

  /** While a capture runs, the check rests this many times as long as it worked. */
  private static final int REST_FACTOR = 4;

  private static final int MAX_VERDICTS = 512;
  private static final int MAX_EPISODES = 20;

  /** A finding, with the samples at which it was first found and first no longer found. */
  private record Episode(Finding finding, long since, @Nullable Long until) {}

  private final GrowingCapture growing;
  private final CodeCheck check;
  private final List<Episode> episodes = new ArrayList<>();

  /** By the sample at which the windows of each end. */
  private final NavigableMap<Long, Verdict> verdicts = new TreeMap<>();

  Faults(GrowingCapture growing, CodeCheck check) {
    this.growing = growing;
    this.check = check;
  }

  void watch(BooleanSupplier stop) {
    long checked = 0;
    long dueNanos = System.nanoTime();
    while (!stop.getAsBoolean()) {
      GrowingCapture.Snapshot now = growing.latest();
      boolean running = now.state() == GrowingCapture.State.RUNNING;
      long rows = now.capture().totals().rows();
      if (checked == rows && !running) {
        return;
      }
      long began = System.nanoTime();
      if (checked == rows || (running && began - dueNanos < 0)) {
        Pause.millis(POLL_MILLIS);
        continue;
      }
      long first = running ? Math.max(checked, rows - check.capacity()) : checked;
      checked = Math.min(rows, first + check.capacity());
      growing.rows(first, checked).forEach(check::add);
      long end =
          (now.capture().windowOf(checked - 1) + 1) * now.capture().provenance().windowLength();
      record(check.verdict(), Math.min(end, now.samples()));
      dueNanos =
          System.nanoTime() + Math.max(LEAST_REST_NANOS, REST_FACTOR * (System.nanoTime() - began));
    }
  }

  private synchronized void record(Verdict verdict, long sample) {
    if (verdicts.size() == MAX_VERDICTS) {
      List<Long> places = List.copyOf(verdicts.keySet());
      IntStream.range(0, MAX_VERDICTS / 2).forEach(i -> verdicts.remove(places.get(2 * i)));
    }
    verdicts.put(sample, verdict);
    List<Finding> fresh = new ArrayList<>(verdict.findings());
    episodes.replaceAll(
        old -> {
          boolean lasts =
              old.until != null
                  || fresh.removeIf(
                      now ->
                          now.kind() == old.finding.kind()
                              && now.lanes().equals(old.finding.lanes()));
          return lasts ? old : new Episode(old.finding, old.since, sample);
        });
    fresh.forEach(finding -> episodes.add(0, new Episode(finding, sample, null)));
    episodes.sort(Comparator.comparing(episode -> episode.until != null));
    episodes.subList(Math.min(MAX_EPISODES, episodes.size()), episodes.size()).clear();
  }

  /** The first verdict that covers this sample, or else the latest, if there is any. */
  synchronized @Nullable Verdict at(long sample) {
    Long place = verdicts.ceilingKey(sample);
    return verdicts.isEmpty() ? null : verdicts.get(place == null ? verdicts.lastKey() : place);
  }

  synchronized void addTo(ObjectNode json) {
    ArrayNode list = json.putArray("findings");
    for (Episode episode : episodes) {
      list.add(
          Json.MAPPER
              .<ObjectNode>valueToTree(episode.finding)
              .put("since", episode.since)
              .put("until", episode.until));
    }
    Verdict latest = at(Long.MAX_VALUE);
    if (latest != null) {
      json.put("windows_needed", latest.windowsNeeded())
          .put("doubt", latest.doubt())
          .put("limit", latest.limit());
    }
  }
}
