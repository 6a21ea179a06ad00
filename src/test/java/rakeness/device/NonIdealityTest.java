package rakeness.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.frontend.FrontEnd;
import rakeness.frontend.WindowCodes;
import rakeness.support.Feedback;
import rakeness.testing.RandomImages;

/** Each effect alone against its textbook formula, in both simulators, and all of them together. */
class NonIdealityTest {
  private static final int N = 64;
  private static final double RATIO = 1.0 / 32;
  private static final double CODE_VOLTS = 1.0 / 32768;
  private static final double INPUT = 0.25;
  private static final double IDEAL_SUM = N * RATIO * INPUT;
  private static final double KT = 1.380649e-23 * 300;

  @ParameterizedTest
  @ValueSource(strings = {"model", "verilator"})
  void finiteGainMovesTheIntegratorsPoleAndGain(String device) {
    double amplifier = 100;
    double pole = (1 + amplifier) / (1 + amplifier + RATIO);
    double gain = RATIO * amplifier / (1 + amplifier + RATIO);
    double expected = gain * INPUT * (1 - Math.pow(pole, N)) / (1 - pole);
    assertOutput(device, INPUT, expected, "amplifier_gain", "40 dB");
    assertOutput(device, INPUT, expected, "amplifier_gain", "100 V/V");
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "verilator"})
  void incompleteSettlingShortensEveryStep(String device) {
    double feedbackFactor = 1 / (1 + RATIO);
    double error = Math.exp(-2 * Math.PI * 2000 * feedbackFactor * 0.25e-3);
    assertOutput(device, INPUT, IDEAL_SUM * (1 - error), "amplifier_bandwidth", "2 kHz");
    assertOutput(device, INPUT, IDEAL_SUM * 0.97, "settling_error", "3 %");
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "verilator"})
  void injectionAddsItsChargeOnEveryChip(String device) {
    assertOutput(device, 0, N * 20e-15 / 32e-12, "injection", "20 fC");
    assertOutput(device, 0, -0.02, "injection", "-2 %");
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "verilator"})
  void leakageDischargesTheFeedbackCapacitor(String device) {
    double timeConstant = 5e9 * 32e-12;
    double expected =
        IntStream.range(0, N).mapToDouble(age -> Math.exp(-age * 1e-3 / timeConstant)).sum();
    assertOutput(device, INPUT, RATIO * INPUT * expected, "leakage", "5 GOhm");
    double perWindow = IntStream.range(0, N).mapToDouble(age -> Math.pow(0.9, age / 64.0)).sum();
    assertOutput(device, INPUT, RATIO * INPUT * perWindow, "droop", "10 %");
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "verilator"})
  void offsetIsIntegratedAndAlsoStandsAtTheOutput(String device) {
    DescriptiveStatistics lanes = acrossLanes(device, 0, "offset", "10 mV");
    assertThat(lanes.getStandardDeviation() / (0.01 * (1 + N * RATIO))).isCloseTo(1, within(0.1));
    assertThat(lanes.getMean()).isCloseTo(0, within(0.005));
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "verilator"})
  void mismatchScattersTheGainsAndFollowsPelgromsLaw(String device) {
    assertThat(acrossLanes(device, INPUT, "mismatch", "2 %").getStandardDeviation() / IDEAL_SUM)
        .isCloseTo(0.02, within(0.002));
    DescriptiveStatistics small =
        acrossLanes(device, INPUT, "mismatch_at_1ff", "5 %", "sampling_capacitance", "25 fF");
    assertThat(small.getStandardDeviation() / IDEAL_SUM).isCloseTo(0.01, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "verilator"})
  void noisePowersAddUpOverTheWindow(String device) {
    double thermal = Math.sqrt(N * RATIO * RATIO * 2 * KT / 1e-15 + KT / 32e-15);
    assertNoise(device, thermal, "temperature", "300 K", "sampling_capacitance", "1 fF");
    assertNoise(device, 4e-3 * RATIO * Math.sqrt(N), "amplifier_noise", "4 mV");
    assertNoise(device, 20 * CODE_VOLTS, "adc_noise", "20 LSB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "verilator"})
  void aLaneStopsAtItsRailAndSaysWhen(String device) {
    WindowCodes result = run(device, ones(1), 1, -INPUT, "rail", "300 mV").get(0);
    assertThat(result.codes()[0] * CODE_VOLTS).isCloseTo(-0.3, within(CODE_VOLTS));
    assertThat((int) result.saturatedAt()[0]).isEqualTo((int) (0.3 / (RATIO * INPUT)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "verilator"})
  void theAdcHasItsOffsetGainErrorAndInl(String device) {
    assertOutput(device, INPUT, IDEAL_SUM + 0.003, "adc_offset", "3 mV");
    assertOutput(device, INPUT, IDEAL_SUM * 0.98, "adc_gain_error", "-2 %");
    List<short[]> staircase =
        IntStream.rangeClosed(-63, 63).mapToObj(step -> level(step / 128.0, N)).toList();
    double[] errors =
        Codes.of(open(device, "adc_inl", "50 LSB"), ones(1), staircase).stream()
            .mapToDouble(each -> Math.abs(each.codes()[0] - 512.0 * (each.window() - 63)))
            .toArray();
    assertThat(Arrays.stream(errors).max().orElseThrow()).isCloseTo(50, within(1.0));
    assertThat(Math.max(errors[0], errors[126])).as("next to the end points").isLessThan(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"typical", "harsh"})
  void theHdlAndJavaAgreeWithinACodeNoiseIncluded(String preset) {
    RandomImages images = new RandomImages(5);
    FrontEnd frontEnd = FrontEnd.named(preset).with("dead_lanes", "1").with("stuck_lanes", "2");
    Device hdl =
        Devices.open("verilator", DeviceSettings.DEFAULT.withFrontEnd(frontEnd), Feedback.NONE);
    for (RandomImages.Kind kind : RandomImages.Kind.values()) {
      Modulator modulator = images.image(kind, 256, 40).modulator();
      RomImage image = new RomImage(modulator, 14, 3);
      List<short[]> windows = images.windows(8, 256);
      List<WindowCodes> expected = Codes.of(new ModelDevice(frontEnd), image, windows);
      for (WindowCodes actual : Codes.of(hdl, image, windows)) {
        WindowCodes twin = expected.get((int) actual.window());
        assertThat(actual.saturatedAt()).isEqualTo(twin.saturatedAt());
        for (int lane = 0; lane < 40; lane++) {
          assertThat((int) actual.codes()[lane]).isCloseTo(twin.codes()[lane], within(1));
        }
      }
    }
  }

  private static void assertOutput(String device, double input, double volts, String... settings) {
    assertThat(run(device, ones(1), 1, input, settings).get(0).codes()[0] * CODE_VOLTS)
        .isCloseTo(volts, within(CODE_VOLTS));
  }

  /** Over 6,400 readings, where 3% is 3.4 σ. */
  private static void assertNoise(String device, double volts, String... settings) {
    DescriptiveStatistics readings = new DescriptiveStatistics();
    for (WindowCodes measurement : run(device, ones(N), 100, 0, settings)) {
      for (short code : measurement.codes()) {
        readings.addValue(code * CODE_VOLTS);
      }
    }
    assertThat(readings.getStandardDeviation() / volts).isCloseTo(1, within(0.03));
    assertThat(readings.getKurtosis()).isCloseTo(0, within(0.45));
  }

  /** Over 512 lanes, where 10% is 3.2 σ. The window is 8 times as long, and Cf 8 times as large. */
  private static DescriptiveStatistics acrossLanes(
      String device, double input, String... settings) {
    RomImage image = new RomImage(onesModulator(512, 512), 16, 8);
    DescriptiveStatistics lanes = new DescriptiveStatistics();
    for (short code : run(device, image, 1, input, settings).get(0).codes()) {
      lanes.addValue(code * CODE_VOLTS);
    }
    return lanes;
  }

  private static List<WindowCodes> run(
      String device, RomImage image, int windows, double input, String... settings) {
    short[] samples = level(input, image.modulator().windowLength());
    return Codes.of(open(device, settings), image, Collections.nCopies(windows, samples));
  }

  private static Device open(String device, String... settings) {
    FrontEnd frontEnd = FrontEnd.IDEAL.at(1000.0);
    for (int i = 0; i < settings.length; i += 2) {
      frontEnd = frontEnd.with(settings[i], settings[i + 1]);
    }
    return Devices.open(device, DeviceSettings.DEFAULT.withFrontEnd(frontEnd), Feedback.NONE);
  }

  private static short[] level(double volts, int length) {
    short[] samples = new short[length];
    Arrays.fill(samples, (short) (volts * 32768));
    return samples;
  }

  private static RomImage ones(int lanes) {
    return new RomImage(onesModulator(N, lanes), 16, 5);
  }

  private static Modulator onesModulator(int length, int lanes) {
    byte[][] rows = new byte[lanes][length];
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, (byte) 1));
    return new Modulator(length, lanes, new StoredRows(rows), 0, false, false);
  }
}
