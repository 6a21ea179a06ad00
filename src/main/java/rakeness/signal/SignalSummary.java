package rakeness.signal;

import org.jspecify.annotations.Nullable;
import rakeness.support.Feedback;

/**
 * What one pass over some samples found.
 *
 * @param missing how many of them are NaN
 * @param minimum the least of the others, or NaN if there are none
 */
public record SignalSummary(long samples, long missing, double minimum, double maximum) {
  public static final SignalSummary EMPTY = new SignalSummary(0, 0, Double.NaN, Double.NaN);

  /** Reads up to {@code count} samples, and passes them on to the sink if there is one. */
  public static SignalSummary of(
      SampleSource source, long count, @Nullable SampleSink sink, Feedback.Task task) {
    double[] block = new double[1 << 13];
    SignalSummary summary = EMPTY;
    while (summary.samples < count) {
      int read = source.read(block, 0, (int) Math.min(block.length, count - summary.samples));
      if (read == 0) {
        break;
      }
      if (sink != null) {
        sink.write(block, 0, read);
      }
      summary = summary.plus(block, 0, read);
      task.advance(read);
    }
    return summary;
  }

  /** The summary with these samples added. */
  public SignalSummary plus(double[] more, int offset, int count) {
    long gaps = missing;
    double least = minimum;
    double most = maximum;
    for (int i = offset; i < offset + count; i++) {
      double sample = more[i];
      if (Double.isNaN(sample)) {
        gaps++;
      } else if (!(sample >= least && sample <= most)) {
        least = sample >= least ? least : sample;
        most = sample <= most ? most : sample;
      }
    }
    return new SignalSummary(samples + count, gaps, least, most);
  }
}
