package rakeness.diagnosis;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import rakeness.support.Text;

/**
 * One fault of the hardware.
 *
 * @param lanes the places in the capture that it affects, counted from 0
 * @param message what is wrong, its likely cause and what to do
 */
public record Finding(Kind kind, List<Integer> lanes, String message) {
  /** The faults that can be named. See docs/diagnosis.md. */
  public enum Kind {
    DEAD,
    STUCK,
    DUPLICATED,
    INVERTED,
    SWAPPED,
    LANE_ORDER,
    ADDRESS_BITS_SWAPPED,
    ADDRESS_BIT_STUCK,
    WORD_SHIFT,
    CODE_FORMAT,
    CHIP_SHIFT,
    CHIPS_REVERSED,
    WRONG_DESIGN,
    CLOCK_SLIP,
    UNEXPLAINED;

    @JsonValue
    public String spelling() {
      return Text.name(this);
    }
  }

  public Finding {
    lanes = List.copyOf(lanes);
  }

  /** The lanes as the subject of a sentence, with "is" or "are". */
  static String subject(List<Integer> lanes) {
    List<String> names = lanes.stream().map(String::valueOf).toList();
    int last = names.size() - 1;
    if (last >= 8) {
      return Text.format(
          "Lanes %s and %d more are", String.join(", ", names.subList(0, 6)), last - 5);
    }
    return last == 0
        ? "Lane " + names.get(0) + " is"
        : "Lanes " + String.join(", ", names.subList(0, last)) + " and " + names.get(last) + " are";
  }
}
