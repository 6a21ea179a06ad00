package rakeness.decode;

import java.util.List;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.SpanJoiner;
import rakeness.support.Workers;

/** A decoder of whole spans, as one of windows. The spans overlap by half. */
public record OverSpans(Decoder whole, SpanJoiner joiner) implements Decoder {
  @Override
  public int blockWindows() {
    return Math.max(whole.blockWindows(), 256 * joiner.windows());
  }

  @Override
  public List<Estimate> decode(List<MeasurementVector> windows, Workers workers) {
    Spans all = Spans.of(windows, joiner);
    Spans spans = all.only(all.covering(2));
    return spans.merge(whole.decode(spans.measurements(), workers));
  }
}
