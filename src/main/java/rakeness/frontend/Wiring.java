package rakeness.frontend;

import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import rakeness.chips.Modulator;
import rakeness.numeric.Matrix;

/**
 * How a board connects a design's rows to the places in a capture.
 *
 * @param rowAt for each place, the row whose lane is read there
 * @param inverted the places whose sign is wrong, in order
 * @param chipShift by how many samples the chips come late, or early if it is negative
 * @param chipsReversed whether each row is played from its end
 */
public record Wiring(
    List<Integer> rowAt,
    List<Integer> inverted,
    int chipShift,
    boolean chipsReversed,
    AdcWord word) {
  public Wiring {
    rowAt = List.copyOf(rowAt);
    inverted = inverted.stream().sorted().distinct().toList();
  }

  public static Wiring straight(int lanes) {
    return new Wiring(
        IntStream.range(0, lanes).boxed().toList(), List.of(), 0, false, AdcWord.STRAIGHT);
  }

  public boolean isStraight() {
    return equals(straight(rowAt.size()));
  }

  public Wiring withLanes(List<Integer> rows, List<Integer> wrongSign) {
    return new Wiring(rows, wrongSign, chipShift, chipsReversed, word);
  }

  public Wiring withChips(int shift, boolean reversed) {
    return new Wiring(rowAt, inverted, shift, reversed, word);
  }

  public Wiring withWord(AdcWord other) {
    return new Wiring(rowAt, inverted, chipShift, chipsReversed, other);
  }

  public int sign(int place) {
    return Collections.binarySearch(inverted, place) < 0 ? 1 : -1;
  }

  /** What each place really multiplies a window by. */
  public Matrix rows(Modulator modulator, long window) {
    return rows(modulator::matrix, window);
  }

  /** The same, from the design's rows in any window. Shifted chips reach into a neighbour's. */
  public Matrix rows(LongFunction<Matrix> designed, long window) {
    Matrix own = designed.apply(window);
    if (isStraight()) {
      return own;
    }
    Matrix neighbour = chipShift == 0 ? own : designed.apply(window - Integer.signum(chipShift));
    int length = own.columns();
    Matrix rows = Matrix.zeros(rowAt.size(), length);
    for (int place = 0; place < rowAt.size(); place++) {
      int row = rowAt.get(place);
      int sign = sign(place);
      for (int sample = 0; sample < length; sample++) {
        int chip = Math.floorMod(sample - chipShift, length);
        Matrix from = chip == sample - chipShift ? own : neighbour;
        rows.row(place)[sample] = sign * from.get(row, chipsReversed ? length - 1 - chip : chip);
      }
    }
    return rows;
  }
}
