package rakeness.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rakeness.diagnosis.Finding.Kind;
import rakeness.frontend.AdcWord;
import rakeness.frontend.Calibration;
import rakeness.frontend.LaneOrders;
import rakeness.frontend.LaneResponse;
import rakeness.frontend.Wiring;
import rakeness.support.Text;

/** Puts faults into words, as the fewest findings that explain them. */
public final class Faults {
  /** More swaps than this are more likely one wrong order. */
  private static final int MOST_SWAPS = 4;

  private Faults() {}

  /** Those that a calibration allows for. */
  public static List<Finding> of(Calibration calibration) {
    return of(
        calibration.lanesThatAre(LaneResponse.Health.DEAD),
        calibration.lanesThatAre(LaneResponse.Health.STUCK),
        calibration.wiring());
  }

  /** Those of the lanes' health and of the wiring. */
  static List<Finding> of(List<Integer> dead, List<Integer> stuck, Wiring wiring) {
    List<Finding> findings = new ArrayList<>();
    if (!dead.isEmpty()) {
      findings.add(
          new Finding(
              Kind.DEAD,
              dead,
              Finding.subject(dead)
                  + " dead, near zero whatever the input: check the input switches, the chip line and the amplifier's supply."));
    }
    if (!stuck.isEmpty()) {
      findings.add(
          new Finding(
              Kind.STUCK,
              stuck,
              Finding.subject(stuck)
                  + " stuck, on one level whatever the input: check the reset switch, the feedback capacitor and the multiplexer's input."));
    }
    if (wiring.isStraight()) {
      return findings;
    }
    if (wiring.word() != AdcWord.STRAIGHT) {
      findings.add(word(wiring.word()));
    }
    addOrder(wiring.rowAt(), Stream.concat(dead.stream(), stuck.stream()).toList(), findings);
    List<Integer> inverted = wiring.inverted();
    if (!inverted.isEmpty()) {
      findings.add(
          new Finding(
              Kind.INVERTED,
              inverted,
              inverted.size() + dead.size() + stuck.size() == wiring.rowAt().size()
                  ? "All lanes are inverted: check the input's polarity, and whether the integrators or the ADC's driver invert."
                  : Finding.subject(inverted)
                      + " inverted: check the polarity of the chip line, and for a crossed differential pair."));
    }
    if (wiring.chipsReversed()) {
      findings.add(
          new Finding(
              Kind.CHIPS_REVERSED,
              List.of(),
              "The chips come in reverse order: check the direction of the ROM's address counter or shift register."));
    }
    if (wiring.chipShift() != 0) {
      findings.add(chipShift(wiring.chipShift()));
    }
    return findings;
  }

  public static Finding chipShift(int samples) {
    int size = Math.abs(samples);
    return new Finding(
        Kind.CHIP_SHIFT,
        List.of(),
        Text.format(
            "The chips come %d sample%s %s: check the register stages in the chip lines against those of the reset and the input.",
            size, size == 1 ? "" : "s", samples > 0 ? "late" : "early"));
  }

  /** Takes whether the capture already allows for it. */
  public static Finding clockSlip(double ppm, boolean followed) {
    return new Finding(
        Kind.CLOCK_SLIP,
        List.of(),
        Text.format(
            "The stimulus runs %.3g ppm %s against the converter: lock both to one reference clock. %s",
            Math.abs(ppm),
            ppm > 0 ? "fast" : "slow",
            followed ? "This capture follows the slip." : "'import --stimulus' follows a slip."));
  }

  public static Finding word(AdcWord word) {
    return switch (word) {
      case STRAIGHT -> throw new IllegalArgumentException("no fault");
      case TOP_BIT_INVERTED ->
          new Finding(
              Kind.CODE_FORMAT,
              List.of(),
              "The codes' top bit is inverted, so offset binary was taken for two's complement or the reverse: check the ADC's format, or import's --zero.");
      case LEFT, LEFT_OFFSET_BINARY ->
          new Finding(
              Kind.WORD_SHIFT,
              List.of(),
              "The ADC's word is shifted left by a bit, so codes beyond half the range wrap around: check the clock edge that takes its data, and the count of leading bits.");
      case RIGHT, RIGHT_OFFSET_BINARY, RIGHT_SIGNED ->
          new Finding(
              Kind.WORD_SHIFT,
              List.of(),
              "The ADC's word is shifted right by a bit: check the clock edge that takes its data, and the count of leading bits.");
    };
  }

  private static void addOrder(List<Integer> rowAt, List<Integer> broken, List<Finding> findings) {
    List<Integer> known = new ArrayList<>(rowAt);
    broken.forEach(place -> known.set(place, -1));
    for (int bit = 0; bit < LaneOrders.addressBits(rowAt.size()); bit++) {
      for (boolean high : new boolean[] {false, true}) {
        NamedOrder stuck =
            new NamedOrder(
                Kind.ADDRESS_BIT_STUCK,
                LaneOrders.bitStuck(rowAt.size(), bit, high),
                Text.format(
                    "Bit %d of the multiplexer's address is stuck %s, so half of the lanes are never read: check that select line for a break or a short.",
                    bit, high ? "high" : "low"));
        if (stuck.differences(known).isEmpty() && !misplaced(known).isEmpty()) {
          findings.add(new Finding(stuck.kind(), misplaced(stuck.rowAt()), stuck.message()));
          return;
        }
      }
    }
    NamedOrder nearest = NamedOrder.nearest(known);
    List<Finding> rest = new ArrayList<>();
    for (int place : nearest.differences(rowAt)) {
      int other = nearest.rowAt().indexOf(rowAt.get(place));
      List<Integer> pair = List.of(Math.min(place, other), Math.max(place, other));
      if (rowAt.get(other).equals(rowAt.get(place))) {
        rest.add(
            new Finding(
                Kind.DUPLICATED,
                pair,
                Text.format(
                    "Lane %d repeats lane %d: check for a short between them, or between their chip lines.",
                    place, other)));
      } else if (!rowAt.get(other).equals(nearest.rowAt().get(place))) {
        findings.add(anyOrder(rowAt));
        return;
      } else if (place < other) {
        rest.add(
            new Finding(
                Kind.SWAPPED,
                pair,
                Finding.subject(pair)
                    + " swapped: check the multiplexer's select lines and inputs, and those lanes' chip lines."));
      }
    }
    if (rest.size() > MOST_SWAPS) {
      findings.add(anyOrder(rowAt));
      return;
    }
    if (!nearest.message().isEmpty()) {
      findings.add(new Finding(nearest.kind(), misplaced(nearest.rowAt()), nearest.message()));
    }
    findings.addAll(rest);
  }

  private static Finding anyOrder(List<Integer> rowAt) {
    return new Finding(
        Kind.LANE_ORDER,
        misplaced(rowAt),
        Finding.subject(misplaced(rowAt))
            + " out of order, and the capture has the lanes as "
            + rowAt
            + ": check the multiplexer's inputs against the chip lines.");
  }

  private static List<Integer> misplaced(List<Integer> rowAt) {
    return IntStream.range(0, rowAt.size())
        .filter(place -> rowAt.get(place) >= 0 && rowAt.get(place) != place)
        .boxed()
        .toList();
  }
}
