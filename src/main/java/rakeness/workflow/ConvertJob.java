package rakeness.workflow;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import rakeness.signal.SampleSink;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.signal.SignalSummary;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.workflow.request.SignalInput;

/** Writes a signal in the format that the output's name asks for. */
public record ConvertJob(Path output) {
  /** What was written. */
  public record Outcome(SignalInfo info, SignalSummary summary) {}

  /** Takes the first sample, window or image, and the one to stop before or null for the end. */
  public Outcome run(SignalInput input, long from, @Nullable Long to, Feedback feedback) {
    new FileGuard().reads(input.files()).writesSignal(output);
    try (SampleSource source = input.open(feedback)) {
      int frameLength = source.info().frameLength();
      long frames = source.length() / frameLength;
      long end = to == null ? frames : to;
      if (from < 0 || from >= end || end > frames) {
        throw new InputException(
            Text.format(
                "%s has no range from %d to %d; give --from and --to between 0 and %d.",
                input.name(), from, end, frames));
      }
      return copy(source, from * frameLength, end * frameLength, feedback);
    }
  }

  /** Writes all of a source, and closes it. */
  public Outcome run(SampleSource source, Feedback feedback) {
    try (source) {
      return copy(source, 0, source.length(), feedback);
    }
  }

  private Outcome copy(SampleSource source, long first, long end, Feedback feedback) {
    try (SampleSink sink = Signals.create(output, source.info().from(first), feedback);
        Feedback.Task task = feedback.task("Writing", end)) {
      SignalSummary.of(source, first, null, task);
      SignalSummary summary = SignalSummary.of(source, end - first, sink, task);
      sink.commit();
      return new Outcome(source.info(), summary);
    }
  }
}
