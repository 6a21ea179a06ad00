package rakeness.experiment;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import rakeness.chips.Modulator;
import rakeness.decode.Decoder;
import rakeness.design.Shape;
import rakeness.design.training.SpanChoice;
import rakeness.sensing.MeasurementVector;
import rakeness.signal.Recording;
import rakeness.signal.SignalInfo;
import rakeness.signal.TrainingSet;

/**
 * Pieces from all over some signals, put end to end, to score designs on. A piece is one window, or
 * several spans where the decoder or the score needs a window's neighbours.
 */
public final class ValidationPieces {
  private static final int SPANS_PER_PIECE = 8;
  private static final int MIN_PIECES = 8;

  private final TrainingSet pieces;
  private final int windowLength;
  private final int count;
  private final Recording recording;
  private final Map<Integer, PlainSampling.Score> plain = new ConcurrentHashMap<>();

  /** About this many windows, for a design whose prior covers {@code span} samples. */
  public ValidationPieces(TrainingSet set, int span, int windows) {
    windowLength = set.windowLength();
    int unit = SpanChoice.usual(set.info(), windowLength);
    int length = windowLength;
    if (Math.max(unit, span) > windowLength) {
      int most = SPANS_PER_PIECE * Math.max(unit, span) / unit;
      int fitting =
          set.stretches().stream().mapToInt(one -> one.samples().length).max().orElseThrow() / unit;
      int units =
          Math.min(
              fitting, Math.min(most, Math.max(1, windows * windowLength / (MIN_PIECES * unit))));
      length = Math.max(windowLength, units * unit);
    }
    pieces = SpanChoice.cut(set, length);
    count = Math.max(1, Math.min(windows / (length / windowLength), pieces.separateWindows()));
    SignalInfo info = set.info();
    List<Integer> frame = Shape.of(info.frameShape(), windowLength).axes();
    recording =
        new Recording(
            new SignalInfo(info.source(), info.channel(), info.unit(), info.sampleRateHz(), frame),
            joined(pieces));
  }

  private double[] joined(TrainingSet set) {
    return set.windows(count).stream().flatMapToDouble(DoubleStream::of).toArray();
  }

  public Recording recording() {
    return recording;
  }

  /** Whether a piece holds whole blocks of {@link SamplingComparison}. */
  public boolean holdsBlocks() {
    return pieces.windowLength() % SpanChoice.usual(pieces.info(), windowLength) == 0;
  }

  /** The decoder, told that the pieces do not join up. */
  public Decoder apart(Decoder decoder) {
    int each = pieces.windowLength() / windowLength;
    long gap = Modulator.MAX_WINDOW_LENGTH;
    return (windows, workers) ->
        decoder.decode(
            windows.stream()
                .map(
                    w ->
                        new MeasurementVector(
                            w.window() + w.window() / each * gap, w.sensing(), w.values()))
                .toList(),
            workers);
  }

  /** What plain sampling of the whole signals scores on the same pieces. */
  public PlainSampling.Score plainSampling(int lanes) {
    return plain.computeIfAbsent(lanes, this::samplePlainly);
  }

  private PlainSampling.Score samplePlainly(int lanes) {
    PlainSampling sampling = new PlainSampling(pieces.info(), windowLength, lanes);
    double[] kept;
    if (pieces.info().isStream()) {
      List<TrainingSet.Stretch> filtered =
          pieces.stretches().stream()
              .map(one -> new TrainingSet.Stretch(one.recording(), sampling.keptOf(one.samples())))
              .toList();
      kept = joined(new TrainingSet(pieces.info(), pieces.windowLength(), filtered));
    } else {
      kept = sampling.keptOf(recording.samples());
    }
    return new PlainSampling.Score(
        new BlockSnr(windowLength).add(recording.samples(), kept).meanDb(),
        new BlockSnr(SpanChoice.usual(pieces.info(), windowLength))
            .add(recording.samples(), kept)
            .meanDb());
  }
}
