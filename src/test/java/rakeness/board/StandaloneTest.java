package rakeness.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.board.link.Protocol;
import rakeness.chips.IidGenerator;
import rakeness.chips.RomImage;
import rakeness.testing.RandomImages;

/** A simulated iCEBreaker with a design in its flash, and a steady signal at its pins. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StandaloneTest {
  private static final Sampling AD1 = new Sampling(SignalPath.AD1, 10_000, 0);
  private static final int N = 32;

  private final Bench bench = new Bench();
  private final RandomImages images = new RandomImages(7);
  private final short[] steady = new short[N];

  @AfterEach
  void close() {
    bench.close();
  }

  private void powerUp(RomImage image, byte[] flash) {
    Arrays.fill(steady, (short) 4096);
    bench.fpga().play(image, List.of(steady).iterator());
    bench.fpga().programFlash(Protocol.STORE_ADDRESS_NEAR, flash);
    bench.fpga().pressReset();
  }

  private RomImage powerUp(boolean fresh) {
    RomImage image = Bench.image(images.lpf(3, 2), N, 12, fresh);
    powerUp(image, new StoredDesign(image, AD1).encode());
    return image;
  }

  private void assertLikeModel(List<TimedCodes> readings, RomImage image) {
    int span = (int) readings.get(readings.size() - 1).measurement().window() + 1;
    Bench.assertLikeModel(readings, image, Collections.nCopies(span, steady));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void capturesJoinTheRunWithNoUploadAndLeaveItGoing(boolean fresh) {
    RomImage image = powerUp(fresh);
    List<Integer> requests = bench.line.recordRequests();
    for (int capture = 0; capture < 2; capture++) {
      List<TimedCodes> readings = new ArrayList<>();
      bench.board().listen(image, AD1, 6, () -> false, readings::add);
      assertThat(readings).hasSize(6);
      assertLikeModel(readings, image);
      assertThat(bench.board().identify().standaloneRun(image)).isPresent();
    }
    assertThat(requests).doesNotContain(Protocol.REQUEST_WRITE, Protocol.REQUEST_STOP);
    assertThat(requests.contains(Protocol.REQUEST_START)).isEqualTo(fresh);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResetIntoTheStoredRunLeavesAGap(boolean fresh) {
    RomImage image = powerUp(fresh);
    List<TimedCodes> readings = new ArrayList<>();
    bench
        .board()
        .listen(
            image,
            AD1,
            1L << 32,
            () ->
                !readings.isEmpty()
                    && readings.get(readings.size() - 1).measurement().window() >= readings.size(),
            reading -> {
              readings.add(reading);
              if (readings.size() == 3) {
                bench.fpga().pressReset();
              }
            });
    assertLikeModel(readings, image);
    assertThat(bench.notes).singleElement().asString().contains("was reset");
  }

  @Test
  void anotherDesignTakesItsPlaceUntilTheNextReset() {
    RomImage stored = powerUp(false);
    bench.stream(Bench.image(new IidGenerator(), 8, 2, true), images.windows(3, 8));
    assertThat(bench.notes).singleElement().asString().contains("comes back");
    assertThat(bench.board().identify().standaloneRun(stored)).isEmpty();
    bench.fpga().pressReset();
    assertThat(bench.board().identify().standaloneRun(stored)).isPresent();
  }

  @Test
  void aDamagedImageLeavesTheBoardWaitingForAHost() {
    RomImage image = Bench.image(images.lpf(3, 2), N, 12, false);
    byte[] flash = new StoredDesign(image, AD1).encode();
    flash[flash.length - 9] ^= 1;
    powerUp(image, flash);
    Identity identity = bench.board().identify();
    assertThat(identity.stored()).isEqualTo(Identity.Stored.DAMAGED);
    assertThat(identity.image()).isNull();
    assertThat(identity.running()).isNull();
    bench.stream(image, images.windows(2, N));
  }
}
