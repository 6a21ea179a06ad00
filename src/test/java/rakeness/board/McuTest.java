package rakeness.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rakeness.board.link.Protocol;
import rakeness.chips.IidGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.testing.RandomImages;
import rakeness.testing.RandomImages.Kind;

/** The Nucleo's binary in QEMU, against the model. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class McuTest {
  private static final int RAMP_STEP = 7;

  private final RandomImages images = new RandomImages(5);

  @Test
  void everyGeneratorGivesTheModelsCodesWithFixedAndFreshRows() {
    Random sizes = new Random(6);
    long saturated = 0;
    try (Bench bench = Bench.mcu(null)) {
      for (Kind kind : Kind.values()) {
        for (int trial = 0; trial < 8; trial++) {
          int n = sizes.nextInt(2, 70);
          RomImage drawn = images.image(kind, n, sizes.nextInt(1, n + 1));
          Modulator rows = drawn.modulator();
          Modulator modulator =
              new Modulator(
                  n, rows.lanes(), rows.generator(), rows.seed(), trial % 2 == 1, rows.binary());
          for (TimedCodes reading :
              bench.stream(
                  new RomImage(modulator, drawn.adcBits(), drawn.gainShift()),
                  images.windows(3, n))) {
            saturated += reading.measurement().saturatedLanes();
          }
        }
      }
      // The longest filter, the most words of fixed rows, and the most lanes.
      bench.stream(Bench.image(images.lpf(256, 300), 33, 3, true), images.windows(2, 33));
      bench.stream(Bench.image(new IidGenerator(), 513, 496, false), images.windows(1, 513));
      bench.stream(Bench.image(new IidGenerator(), 512, 512, false), images.windows(1, 512));
      assertThat(bench.board().identify().counters()).isEqualTo(new Identity.Counters(0, 0, 0, 0));
    }
    assertThat(saturated).isPositive();
  }

  /** QEMU's ADC gives 7, 14, 21 and so on, which it is told nothing about. */
  private static List<short[]> ramp(int windows, int n) {
    List<short[]> ramp = new ArrayList<>();
    for (int window = 0; window < windows; window++) {
      short[] samples = new short[n];
      for (int chip = 0; chip < n; chip++) {
        samples[chip] = (short) (16 * (RAMP_STEP * (window * n + chip + 1) % 4096 - 2048));
      }
      ramp.add(samples);
    }
    return ramp;
  }

  @Test
  void itsOwnAdcIsSampledOnceATickAndItHasNoExternalPath() {
    RomImage image = new RomImage(new Modulator(50, 9, images.lpf(5, 9), 1, true, false), 14, 5);
    try (Bench bench = Bench.mcu(null)) {
      List<TimedCodes> readings = new ArrayList<>();
      bench
          .board()
          .listen(image, new Sampling(SignalPath.AD1, 2000, 0), 14, () -> false, readings::add);
      assertThat(readings).hasSizeGreaterThan(7);
      Bench.assertLikeModel(readings, image, ramp(14, 50));

      Sampling external = new Sampling(SignalPath.EXTERNAL, 100, 2e-6);
      assertThatThrownBy(
              () ->
                  bench
                      .board()
                      .listen(
                          Bench.image(new IidGenerator(), 4, 2, false),
                          external,
                          1,
                          () -> false,
                          reading -> {}))
          .hasMessageContaining("has no external path");
    }
  }

  @Test
  void aStoredDesignRunsWithNoUpload() {
    // With both chips +1, a code is the sum of two neighbours on the ramp.
    RomImage image =
        new RomImage(
            new Modulator(2, 1, new StoredRows(new byte[][] {{1, 1}}), 0, false, false), 13, 1);
    Sampling sampling = new Sampling(SignalPath.AD1, 100, 0);
    try (Bench bench = Bench.mcu(new StoredDesign(image, sampling))) {
      List<Integer> requests = bench.line.recordRequests();
      List<TimedCodes> readings = new ArrayList<>();
      bench.board().listen(image, sampling, 5, () -> false, readings::add);
      assertThat(requests).containsOnly(Protocol.REQUEST_IDENTIFY);
      int first = readings.get(0).measurement().codes()[0];
      assertThat(readings)
          .hasSizeGreaterThan(2)
          .allMatch(
              each ->
                  (each.measurement().codes()[0]
                              - first
                              - 4 * RAMP_STEP * each.measurement().window())
                          % 4096
                      == 0);
    }
  }
}
