package rakeness.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import rakeness.board.link.Frame;
import rakeness.board.link.Protocol;
import rakeness.chips.IidGenerator;
import rakeness.chips.LpfGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.support.DeviceException;
import rakeness.support.InputException;
import rakeness.testing.RandomImages;
import rakeness.testing.RandomImages.Kind;

/** The firmware and RTL of the bitstream, pin by pin, against the model. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SignalPathsTest {
  private final Bench bench = new Bench();
  private final RandomImages images = new RandomImages(1);

  @AfterEach
  void close() {
    bench.close();
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void streamedSamplesGiveTheModelsCodes(Kind kind) {
    Random sizes = new Random(kind.name().hashCode());
    long saturated = 0;
    for (int trial = 0; trial < 10; trial++) {
      int n = sizes.nextInt(2, 70);
      RomImage image = images.image(kind, n, sizes.nextInt(1, n + 1));
      for (TimedCodes reading : bench.stream(image, images.windows(3, n))) {
        saturated += reading.measurement().saturatedLanes();
      }
    }
    assertThat(saturated).isPositive();
    assertThat(bench.board().identify().counters()).isEqualTo(new Identity.Counters(0, 0, 0, 0));
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "3, 16", "9, 1024"})
  void aSumSaturatesExactlyAtEitherRail(int gainShift, int n) {
    byte[][] rows = new byte[2][n];
    Arrays.fill(rows[0], (byte) 1);
    Arrays.fill(rows[1], (byte) -1);
    short[] atRail = new short[n];
    Arrays.fill(atRail, (short) (1 << 14));
    short[] justBelow = atRail.clone();
    justBelow[0]--;
    Modulator modulator = new Modulator(n, 2, new StoredRows(rows), 0, false, false);
    List<TimedCodes> readings =
        bench.stream(new RomImage(modulator, 16, gainShift), List.of(atRail, justBelow));
    assertThat(readings.get(0).measurement().saturatedAt()).containsOnly(n - 1);
    assertThat(readings.get(1).measurement().saturatedAt()).containsOnly(-1);
  }

  @ParameterizedTest
  @CsvSource({"1024, 256, false", "512, 512, false", "1024, 128, true", "2, 1, true"})
  void theLargestAndSmallestDesignsFit(int n, int m, boolean fresh) {
    bench.stream(Bench.image(new IidGenerator(), n, m, fresh), images.windows(fresh ? 3 : 1, n));
  }

  @ParameterizedTest
  @CsvSource({
    "AD1, 64, 64, 0",
    "AD1, 200, 1, 0",
    "EXTERNAL, 64, 64, 2e-6",
    "EXTERNAL, 100, 1, 0.5e-6",
    "EXTERNAL, 40, 33, 0.5e-6",
    "EXTERNAL, 20, 3, 7e-6"
  })
  void aLivePathGivesTheModelsCodesAtItsHighestRate(
      SignalPath path, int n, int m, double phaseSeconds) {
    RomImage image = Bench.image(images.lpf(4, 5), n, m, false);
    double rateHz = new Sampling(path, 1, phaseSeconds).highestRateHz(m);
    Sampling sampling = new Sampling(path, rateHz, phaseSeconds);
    List<TimedCodes> readings =
        bench.listen(
            image, sampling, images.windows(path == SignalPath.AD1 ? 25 : 3, n), reading -> {});
    assertThat(readings).hasSizeGreaterThanOrEqualTo(3);
    assertThat(readings).anyMatch(reading -> reading.measurement().saturatedLanes() > 0);
  }

  @ParameterizedTest
  @CsvSource({"AD1, TABLE", "EXTERNAL, LPF"})
  void aLivePathKeepsItsRateWithFreshBinaryRows(SignalPath path, Kind kind) {
    var modulator = new Modulator(20, 17, images.generator(kind, 20, 17), 3, true, true);
    Sampling sampling = new Sampling(path, 7001, 2e-6);
    List<TimedCodes> readings =
        bench.listen(
            new RomImage(modulator, 12, 1), sampling, images.windows(41, 20), reading -> {});
    assertThat(readings).hasSize(41);
    // The stamps come from the firmware's loop, which a ping can hold up for some 8,000 cycles.
    int[] spans = new int[11];
    Arrays.setAll(spans, i -> readings.get(i + 30).cycles() - readings.get(i).cycles());
    Arrays.sort(spans);
    assertThat((double) spans[5]).isCloseTo(30 * 20 * 12e6 / 7001, within(250.0));
  }

  /** The filter then sees the largest step there is, before every lane. */
  @Test
  void lanesAtOppositeRailsSettleBehindTheAd1sFilterEvenWithTheShortestPhase() {
    byte[][] rows = {{1, 1, 1, 1}, {-1, -1, -1, -1}, {1, 1, 1, 1}, {-1, -1, -1, -1}};
    RomImage image =
        new RomImage(new Modulator(4, 4, new StoredRows(rows), 0, false, false), 12, 0);
    List<short[]> windows =
        List.of(
            new short[] {-32_000, 32_000, 0, 32_000}, new short[] {32_000, -32_000, 0, -32_000});
    List<TimedCodes> readings =
        bench.listen(
            image, new Sampling(SignalPath.EXTERNAL, 5000, 0.5e-6), windows, reading -> {});
    assertThat(readings.get(0).measurement().codes()).containsExactly(2000, -2000, 2000, -2000);
  }

  /** Taps that are weighed last, or whose magnitudes leave no room, must still count in full. */
  @Test
  void stoppingEarlyChangesNoChipOfAnyFilter() {
    int[] last = new int[256];
    last[255] = -32_767;
    for (LpfGenerator filter :
        List.of(
            new LpfGenerator(last, 300),
            new LpfGenerator(new int[] {32_767}, 0),
            new LpfGenerator(new int[] {0}, 1),
            new LpfGenerator(new int[] {-16_384, 0, 16_383}, 2),
            images.lpf(255, 270))) {
      bench.stream(Bench.image(filter, 24, 3, true), images.windows(2, 24));
    }
  }

  @Test
  void aBitstreamOfTheFirstReleaseIsUsedWithAWarningAboutSettling() {
    bench.line.forge(
        frame ->
            frame.type() == Protocol.REPLY_IDENTITY
                ? new Frame(frame.type(), frame.sequence(), Arrays.copyOf(frame.payload(), 4 * 14))
                : frame);
    RomImage image = Bench.image(new IidGenerator(), 8, 3, false);
    assertThat(
            bench.listen(
                image,
                new Sampling(SignalPath.EXTERNAL, 5000, 2e-6),
                images.windows(2, 8),
                reading -> {}))
        .hasSize(2);
    assertThat(bench.notes).singleElement().asString().contains("board flash", "--phase 5");
  }

  @Test
  void windowsThatTheLinkCannotCarryAreDroppedWholeAndCounted() {
    RomImage image = Bench.image(new IidGenerator(), 16, 16, false);
    Sampling sampling = new Sampling(SignalPath.AD1, 200_000, 0);
    List<TimedCodes> readings =
        bench.listen(image, sampling, images.windows(200, 16), reading -> {});
    assertThat(readings).hasSizeBetween(5, 150);
    assertThat(bench.board().identify().counters().droppedWindows())
        .isGreaterThanOrEqualTo(200 - readings.size());
  }

  @Test
  void rowsTooSlowForTheRateStopTheRunWithNoWrongWindow() {
    RomImage image = Bench.image(images.lpf(64, 100), 16, 16, true);
    Sampling sampling = new Sampling(SignalPath.AD1, 50_000, 0);
    assertThatThrownBy(
            () ->
                bench.listen(
                    image,
                    sampling,
                    images.windows(9, 16),
                    reading -> {
                      assertThat(reading.measurement().window()).isZero();
                    }))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll("could not keep up with 50000", "fixed rows");
    assertThat(bench.board().identify().counters().lateRuns()).isEqualTo(1);
  }

  @Test
  void aDesignTooLargeIsRefusedWithBothSizes() {
    assertThatThrownBy(
            () -> bench.stream(Bench.image(new IidGenerator(), 1024, 129, true), List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("M = 129", "128 lanes");
    RomImage stored = Bench.image(images.generator(Kind.STORED, 1024, 512), 1024, 512, false);
    assertThatThrownBy(() -> bench.stream(stored, List.of()))
        .hasMessageContainingAll("65568 bytes", "holds 65536", "--prune");
    assertThat(bench.board().identify().capacity()).isEqualTo(Capacity.UP5K);
  }
}
