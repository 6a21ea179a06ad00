package rakeness.frontend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rakeness.chips.Modulator;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * How an analogue front end falls short of the ideal, in physical units and for any design. With a
 * design it becomes a {@link Circuit}, whose lanes are drawn from the seed.
 */
public final class FrontEnd {
  public static final FrontEnd IDEAL =
      new FrontEnd(
          "ideal", Map.of(), 1, List.of(), List.of(), WiringFaults.NONE, MeasuredLanes.NONE);

  static final String SEED = "seed";
  static final String DEAD_LANES = "dead_lanes";
  static final String STUCK_LANES = "stuck_lanes";

  private final String name;
  private final Map<Parameter, Quantity> values;
  private final int seed;
  private final List<Integer> deadLanes;
  private final List<Integer> stuckLanes;
  private final MeasuredLanes measured;
  private final WiringFaults wiring;

  private FrontEnd(
      String name,
      Map<Parameter, Quantity> values,
      int seed,
      List<Integer> deadLanes,
      List<Integer> stuckLanes,
      WiringFaults wiring,
      MeasuredLanes measured) {
    this.measured = measured;
    this.name = name;
    this.values = values;
    this.seed = seed;
    this.deadLanes = deadLanes;
    this.stuckLanes = stuckLanes;
    this.wiring = wiring;
  }

  /** The preset of this name, or else the front end in this file. */
  public static FrontEnd named(String presetOrFile) {
    return FrontEndFile.load(presetOrFile);
  }

  /** Every key that {@link #with} takes. */
  public static List<String> keys() {
    return Stream.concat(
            Arrays.stream(Parameter.values()).map(Parameter::key),
            Stream.concat(
                Stream.of(
                    MeasuredLanes.GAINS, MeasuredLanes.INJECTIONS, SEED, DEAD_LANES, STUCK_LANES),
                Arrays.stream(WiringFaults.Key.values()).map(Text::name)))
        .toList();
  }

  /** With one setting changed, written as in a file: {@code with("offset", "2 mV")}. */
  public FrontEnd with(String key, String value) {
    Optional<WiringFaults.Key> fault = WiringFaults.Key.named(key);
    if (fault.isPresent()) {
      return new FrontEnd(
          name, values, seed, deadLanes, stuckLanes, wiring.with(fault.get(), value), measured);
    }
    return switch (key) {
      case SEED -> withSeed(whole(key, value, Integer.MAX_VALUE));
      case MeasuredLanes.GAINS, MeasuredLanes.INJECTIONS ->
          new FrontEnd(
              name, values, seed, deadLanes, stuckLanes, wiring, measured.with(key, value));
      case DEAD_LANES ->
          new FrontEnd(name, values, seed, lanes(key, value), stuckLanes, wiring, measured);
      case STUCK_LANES ->
          new FrontEnd(name, values, seed, deadLanes, lanes(key, value), wiring, measured);
      default -> {
        Parameter parameter = parameter(key);
        Map<Parameter, Quantity> changed = new EnumMap<>(Parameter.class);
        changed.putAll(values);
        changed.put(parameter, parameter.parse(value));
        yield new FrontEnd(name, changed, seed, deadLanes, stuckLanes, wiring, measured);
      }
    };
  }

  /** Another circuit of the same process. */
  public FrontEnd withSeed(int newSeed) {
    return new FrontEnd(name, values, newSeed, deadLanes, stuckLanes, wiring, measured);
  }

  /** Clocked at a design's sample rate, unless it has a chip rate of its own. */
  public FrontEnd at(@Nullable Double sampleRateHz) {
    return sampleRateHz == null || chipRateHz() != null
        ? this
        : with(Parameter.CHIP_RATE.key(), Text.quantity(sampleRateHz, "Hz"));
  }

  public WiringFaults wiring() {
    return wiring;
  }

  /** The same lanes and ADC on a board that is wired right. */
  public FrontEnd wiredRight() {
    return new FrontEnd(name, values, seed, deadLanes, stuckLanes, WiringFaults.NONE, measured);
  }

  FrontEnd renamed(String newName) {
    return new FrontEnd(newName, values, seed, deadLanes, stuckLanes, wiring, measured);
  }

  /** The preset or file that it came from. */
  public String name() {
    return name;
  }

  /** Whether nothing is set that could change a code. */
  public boolean isIdeal() {
    return wiring.isEmpty()
        && deadLanes.isEmpty()
        && stuckLanes.isEmpty()
        && measured.equals(MeasuredLanes.NONE)
        && values.entrySet().stream()
            .allMatch(
                entry ->
                    entry.getKey() == Parameter.CHIP_RATE
                        || entry.getValue().equals(entry.getKey().ideal()));
  }

  /** The lines of a file that gives this front end. */
  public List<String> settings() {
    List<String> lines = new ArrayList<>();
    lines.add(SEED + " = " + seed);
    for (Parameter parameter : Parameter.values()) {
      // Captures that are older than a key must still match their calibrations.
      boolean optional = parameter == Parameter.CHIP_RATE || parameter == Parameter.INPUT_OFFSET;
      if (!optional || get(parameter).value() != 0) {
        lines.add(parameter.key() + " = " + get(parameter).text());
      }
    }
    lines.addAll(measured.lines());
    addLanes(lines, DEAD_LANES, deadLanes);
    addLanes(lines, STUCK_LANES, stuckLanes);
    lines.addAll(wiring.lines());
    return lines;
  }

  /** What a capture or a calibration notes of it: its settings, or nothing if it is ideal. */
  public List<String> provenance() {
    return isIdeal() ? List.of() : settings();
  }

  /** The voltage at either end of the input's range and of the ADC's. */
  public double fullScaleVolts() {
    return get(Parameter.FULL_SCALE).value();
  }

  /** The nominal sampling capacitor. */
  public double samplingFarads() {
    return get(Parameter.SAMPLING_CAPACITANCE).value();
  }

  public @Nullable Double chipRateHz() {
    double rateHz = get(Parameter.CHIP_RATE).value();
    return rateHz == 0 ? null : Double.valueOf(rateHz);
  }

  Quantity get(Parameter parameter) {
    Quantity value = values.get(parameter);
    return value == null ? parameter.ideal() : value;
  }

  MeasuredLanes measured() {
    return measured;
  }

  int seed() {
    return seed;
  }

  List<Integer> deadLanes() {
    return deadLanes;
  }

  List<Integer> stuckLanes() {
    return stuckLanes;
  }

  private static void addLanes(List<String> lines, String key, List<Integer> lanes) {
    if (!lanes.isEmpty()) {
      lines.add(
          lanes.stream().map(String::valueOf).collect(Collectors.joining(", ", key + " = ", "")));
    }
  }

  private static Parameter parameter(String key) {
    for (Parameter parameter : Parameter.values()) {
      if (parameter.key().equals(key)) {
        return parameter;
      }
    }
    throw new InputException(
        Text.format(
            "'%.40s' is no front-end key; give one of %s.", key, String.join(", ", keys())));
  }

  private static List<Integer> lanes(String key, String list) {
    return Arrays.stream(list.split("[,\\s]+"))
        .filter(lane -> !lane.isEmpty())
        .map(lane -> whole(key, lane, Modulator.MAX_LANES - 1))
        .distinct()
        .sorted()
        .toList();
  }

  private static int whole(String key, String text, int most) {
    if (!text.matches("\\d{1,10}") || Long.parseLong(text) > most) {
      throw new InputException(
          Text.format("%s cannot be '%.40s'; give a whole number from 0 to %d.", key, text, most));
    }
    return Integer.parseInt(text);
  }
}
