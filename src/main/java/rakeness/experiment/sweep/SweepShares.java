package rakeness.experiment.sweep;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.JsonFields;
import rakeness.support.Text;
import rakeness.toolchain.Digest;
import rakeness.toolchain.ShareFolder;
import rakeness.toolchain.Shares;

/**
 * A sweep cut into shares for a cluster. A share is a few trials at one point. Its name holds a
 * hash of all that decides them, so a task finds its own from the same command line, or else none.
 */
public final class SweepShares {
  /** Each task learns the signals anew, which takes as long as several trials. */
  private static final int TRIALS_PER_SHARE = 8;

  private record Share(Point point, List<Integer> trials) {}

  private final Map<String, Share> shares = new LinkedHashMap<>();

  /** Takes the hash of the sweep's signals and fixed settings. */
  public SweepShares(List<Point> points, List<Integer> trials, String inputs) {
    for (int place = 0; place < points.size(); place++) {
      Point point = points.get(place);
      for (int first = 0; first < trials.size(); first += TRIALS_PER_SHARE) {
        List<Integer> own =
            trials.subList(first, Math.min(trials.size(), first + TRIALS_PER_SHARE));
        shares.put(
            "p" + place + "-t" + own.get(0) + "-" + Digest.of(inputs + point.name() + own),
            new Share(point, own));
      }
    }
  }

  /** Runs the share of this name, as a task does. */
  public List<Trial> run(String name, Sweep sweep) {
    Share share = shares.get(name);
    if (share == null) {
      throw new InputException(
          "The sweep's signals or settings have changed since share "
              + name
              + " was made; start the sweep again.");
    }
    return sweep.trials(share.point, share.trials);
  }

  /** Moves the shares that have finished into the journal. */
  public void collect(ShareFolder folder, Journal journal) {
    shares.keySet().stream()
        .filter(folder::isFinished)
        .forEach(name -> collect(name, folder, journal));
  }

  private static void collect(String name, ShareFolder folder, Journal journal) {
    // Java may print warnings of its own before the result.
    String printed = folder.result(name).replaceFirst("(?sm)\\A.*?^\\{", "{");
    JsonFields result =
        JsonFields.parse(
            printed.getBytes(StandardCharsets.UTF_8),
            folder.path().resolve(name + ".out").toString(),
            "delete it, and run the sweep again");
    journal.add(result.objects("trials").stream().map(Journal::trial).toList());
    folder.forget(name);
  }

  /** Runs each share of which the journal lacks a trial. */
  public void runOpen(Shares work, Shares.Runner runner, Journal journal, Feedback feedback) {
    List<String> open =
        shares.entrySet().stream()
            .filter(
                entry ->
                    entry.getValue().trials.stream()
                        .anyMatch(trial -> journal.find(entry.getValue().point, trial) == null))
            .map(Map.Entry::getKey)
            .toList();
    if (open.size() < shares.size()) {
      feedback.warn(
          Text.format(
              "Resuming, with %d of %d shares done.", shares.size() - open.size(), shares.size()));
    }
    try (Feedback.Task task = feedback.task("Shares", open.size())) {
      runner.run(
          work,
          open,
          name -> {
            collect(name, work.folder(), journal);
            task.advance(1);
          });
    }
  }
}
