package rakeness.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.signal.TrainingSet.Stretch;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Gathers recordings into a {@link TrainingSet} of bounded size. When there is more data than that,
 * it keeps blocks spread evenly over all of it.
 */
public final class TrainingCollector {
  private static final long MAX_SAMPLES = 1L << 24;
  private static final int BLOCK_WINDOWS = 512;

  private record Block(long number, List<Stretch> stretches) {}

  private final SignalInfo info;
  private final int windowLength;
  private final Feedback feedback;
  private final List<Block> kept = new ArrayList<>();
  private long keptSamples;
  private long blocks;
  private long keepEvery = 1;
  private int recordings;

  /** Takes the unit, rate and frame shape that all recordings are brought to. */
  public TrainingCollector(SignalInfo info, int windowLength, Feedback feedback) {
    this.info = info;
    this.windowLength = windowLength;
    this.feedback = feedback;
  }

  /** Reads a recording to its end. */
  public void add(SampleSource recording) {
    Windows.requireLength(recording.info(), windowLength);
    SampleSource source = Conversion.to(recording, info.unit(), info.sampleRateHz(), feedback);
    double[] buffer = new double[BLOCK_WINDOWS * windowLength];
    long position = 0;
    long missing = 0;
    int count;
    do {
      count = source.read(buffer, 0, buffer.length);
      List<Stretch> stretches = new ArrayList<>();
      int start = 0;
      for (int i = 0; i < count; i++) {
        if (!Double.isFinite(buffer[i])) {
          Windows.requireGap(source, buffer[i], position + i);
          cut(buffer, start, i, stretches);
          start = i + 1;
          missing++;
        }
      }
      cut(buffer, start, count, stretches);
      keep(stretches);
      position += count;
    } while (count == buffer.length);
    String name = source.info().source();
    if (missing > 0) {
      feedback.warn(name + " lacks " + missing + " samples; windows with gaps are left out.");
    }
    if (position < windowLength) {
      feedback.warn(name + " is shorter than one window, and is left out.");
    }
    recordings++;
  }

  private void cut(double[] buffer, int from, int to, List<Stretch> stretches) {
    int frame = info.frameLength();
    int start = (from + frame - 1) / frame * frame;
    int end = to / frame * frame;
    if (end - start >= windowLength) {
      stretches.add(new Stretch(recordings, Arrays.copyOfRange(buffer, start, end)));
    }
  }

  private void keep(List<Stretch> stretches) {
    Block block = new Block(blocks++, stretches);
    if (block.number() % keepEvery == 0) {
      kept.add(block);
      keptSamples += samples(block);
    }
    while (keptSamples > MAX_SAMPLES) {
      keepEvery *= 2;
      kept.removeIf(old -> old.number() % keepEvery != 0);
      keptSamples = kept.stream().mapToLong(TrainingCollector::samples).sum();
    }
  }

  private static long samples(Block block) {
    return block.stretches().stream().mapToLong(stretch -> stretch.samples().length).sum();
  }

  /** The set, unless there is too little in it to design from. */
  public TrainingSet build() {
    if (keepEvery > 1) {
      feedback.warn(
          Text.format(
              "Training uses %d samples, spread evenly over %d times as many.",
              keptSamples, keepEvery));
    }
    List<Stretch> stretches = kept.stream().flatMap(block -> block.stretches().stream()).toList();
    TrainingSet set = new TrainingSet(info, windowLength, stretches);
    if (set.separateWindows() < TrainingSet.MIN_WINDOWS) {
      throw new InputException(
          Text.format(
              "Too little training data in %s: %d whole windows of %d samples, and at least %d are"
                  + " needed; give more data or a smaller -n.",
              info.source(), set.separateWindows(), windowLength, TrainingSet.MIN_WINDOWS));
    }
    if (!set.varies()) {
      throw new InputException(
          "The training data in "
              + info.source()
              + " is constant, so there is nothing to design for; check --channel, or give a signal"
              + " that varies.");
    }
    return set;
  }
}
