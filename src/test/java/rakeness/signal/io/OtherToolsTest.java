package rakeness.signal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that Octave 7.3, h5py 3.16 and Icarus Verilog 11 wrote of the samples 24, -352, 2047. */
class OtherToolsTest {
  private static final Path FOLDER = Path.of("src/test/resources/other-tools");

  /** Each begins with a text of two lines, whose second looks like the start of a variable. */
  @ParameterizedTest
  @ValueSource(strings = {"octave.txt", "octave.mat"})
  void octaveGivesRangesCellsAndStructures(String name) {
    Path file = FOLDER.resolve(name);
    assertThat(Read.of(file, "t").values())
        .containsExactly(new double[] {0, 0.1, 0.2, 0.3}, within(1e-15));
    assertThat(Read.of(file, "trials{2}").values()).containsExactly(24, -352, 2047);
    Read second = Read.of(file, "rec(2).ecg");
    assertThat(second.values()).containsExactly(24, -352, 2047);
    assertThat(second.info().sampleRateHz()).isEqualTo(500);
  }

  @Test
  void octavesOwnHdf5IsNotReadWithItsAxesReversed() {
    assertThat(Read.refusal(FOLDER.resolve("octave.h5"))).contains("-v7");
  }

  @Test
  void theNearestAttributesGiveTheRateAndUnit() {
    Path file = FOLDER.resolve("h5py.h5");
    Read ecg = Read.of(file, "/run/ecg");
    assertThat(ecg.values()).containsExactly(24, -352, 2047);
    assertThat(ecg.info().sampleRateHz()).isEqualTo(500);
    assertThat(ecg.info().unit()).isEqualTo("µV");
    assertThat(Read.of(file, "other").info().sampleRateHz()).isEqualTo(250);
    assertThat(Read.refusal(file, "half")).contains("never written, from index [4]");
  }

  @Test
  void aPortThatIcarusDumpsTwiceIsFoundByItsName() {
    Read code = Read.with(FOLDER.resolve("icarus.vcd"), "--channel code --signed-bits 12");
    assertThat(code.values()).containsExactly(24, -352, 2047);
    assertThat(code.note()).contains("tb.code, the outermost");
  }
}
