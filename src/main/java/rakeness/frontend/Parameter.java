package rakeness.frontend;

import static java.lang.Double.POSITIVE_INFINITY;

import java.text.Normalizer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import rakeness.support.InputException;
import rakeness.support.Text;

/** The physical keys of a front-end file, with their ideal values. See docs/front-end.md. */
enum Parameter {
  FULL_SCALE("1 V", new Range(Unit.VOLT, 1e-3, 1e3)),
  RAIL("100 %", new Range(Unit.PERCENT, 0.01, 100), new Range(Unit.VOLT, 1e-6, 1e3)),
  /** Zero stands for the design's sample rate. */
  CHIP_RATE("0 Hz", new Range(Unit.HERTZ, 0, 1e12)),
  SAMPLING_CAPACITANCE("1 pF", new Range(Unit.FARAD, 1e-17, 1e-4)),
  MISMATCH("0 %", new Range(Unit.PERCENT, 0, 30)),
  MISMATCH_AT_1FF("0 %", new Range(Unit.PERCENT, 0, 30)),
  AMPLIFIER_GAIN(
      "inf dB",
      new Range(Unit.DECIBEL, 20, POSITIVE_INFINITY),
      new Range(Unit.RATIO, 10, POSITIVE_INFINITY)),
  AMPLIFIER_BANDWIDTH("inf Hz", new Range(Unit.HERTZ, 1, POSITIVE_INFINITY)),
  SETTLING_ERROR("0 %", new Range(Unit.PERCENT, 0, 90)),
  OFFSET("0 V", new Range(Unit.VOLT, 0, 1), new Range(Unit.PERCENT, 0, 100)),
  INPUT_OFFSET("0 V", new Range(Unit.VOLT, -1e3, 1e3), new Range(Unit.PERCENT, -100, 100)),
  INJECTION("0 C", new Range(Unit.COULOMB, -1e-6, 1e-6), new Range(Unit.PERCENT, -100, 100)),
  LEAKAGE("inf Ohm", new Range(Unit.OHM, 1, POSITIVE_INFINITY)),
  DROOP("0 %", new Range(Unit.PERCENT, 0, 99)),
  SPREAD("0 %", new Range(Unit.PERCENT, 0, 50)),
  TEMPERATURE("0 K", new Range(Unit.KELVIN, 0, 1000)),
  AMPLIFIER_NOISE("0 V", new Range(Unit.VOLT, 0, 1)),
  ADC_OFFSET("0 LSB", new Range(Unit.LSB, -4096, 4096), new Range(Unit.VOLT, -100, 100)),
  ADC_GAIN_ERROR("0 %", new Range(Unit.PERCENT, -50, 50)),
  ADC_INL("0 LSB", new Range(Unit.LSB, 0, 4096), new Range(Unit.VOLT, 0, 100)),
  ADC_NOISE("0 LSB", new Range(Unit.LSB, 0, 4096), new Range(Unit.VOLT, 0, 100));

  private record Range(Unit unit, double least, double most) {}

  private static final Pattern VALUE =
      Pattern.compile("(inf|[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*([^\\d.,]*)");

  private final String ideal;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<Range> ranges;

  Parameter(String ideal, Range... ranges) {
    this.ideal = ideal;
    this.ranges = List.of(ranges);
  }

  String key() {
    return Text.name(this);
  }

  Quantity ideal() {
    return parse(ideal);
  }

  /** Reads a number with its unit, and refuses any that this parameter cannot have. */
  Quantity parse(String text) {
    // Data sheets have their own signs for micro, ohm, minus and space.
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-').strip();
    Matcher parts = VALUE.matcher(plain);
    if (!parts.matches()) {
      throw refusal(text, "give a number, with a point for decimals, and then " + units());
    }
    String number = parts.group(1);
    for (Range range : ranges) {
      OptionalDouble size = range.unit.size(parts.group(2));
      if (size.isPresent()) {
        double value =
            number.equals("inf")
                ? POSITIVE_INFINITY
                : Double.parseDouble(number) * size.getAsDouble();
        if (value < range.least || value > range.most) {
          throw refusal(text, "give " + describe(range));
        }
        return new Quantity(value, range.unit, number + " " + parts.group(2));
      }
    }
    throw refusal(text, "give it in " + units());
  }

  private String units() {
    return ranges.stream().map(range -> range.unit.symbol()).collect(Collectors.joining(" or "));
  }

  private static String describe(Range range) {
    String least = Text.quantity(range.least, range.unit.symbol());
    return range.most == POSITIVE_INFINITY
        ? least + " or more"
        : "a value from " + least + " to " + Text.quantity(range.most, range.unit.symbol());
  }

  private InputException refusal(String text, String remedy) {
    return new InputException(Text.format("%s cannot be '%.40s'; %s.", key(), text, remedy));
  }
}
