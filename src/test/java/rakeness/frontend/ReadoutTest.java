package rakeness.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.sensing.MeasurementVector;

class ReadoutTest {
  private static final byte[][] ROWS = {{1, 1, -1, 1}, {1, -1, 1, 1}, {-1, 1, 1, 1}};

  /** With 16 sample codes to an ADC code. */
  private final Readout readout =
      new Readout(
          new RomImage(new Modulator(4, 3, new StoredRows(ROWS), 0, false, false), 12, 0), 0.5);

  private MeasurementVector observe(int code, int saturatedAt) {
    return readout.observe(
        new WindowCodes(
            0, new short[] {10, (short) code, -3}, new short[] {-1, (short) saturatedAt, -1}));
  }

  @Test
  void unsaturatedWindowsShareOneSensing() {
    assertThat(observe(7, -1).values()).containsExactly(80, 56, -24);
    assertThat(observe(7, -1).sensing()).isSameAs(observe(8, -1).sensing());
  }

  @Test
  void aSaturatedLanesRowEndsHalfwayThroughItsLastChip() {
    MeasurementVector cut = observe(-2048, 2);
    assertThat(cut.sensing().rows().row(1)).containsExactly(1, -1, 0.5, 0);
    assertThat(cut.values()[1]).isEqualTo(-2048 * 8);
    assertThat(cut.sensing().noiseVariance()[1]).isGreaterThan(cut.sensing().noiseVariance()[0]);
    assertThat(cut.sensing().rows().row(0)).isSameAs(observe(7, -1).sensing().rows().row(0));
  }

  @Test
  void anEndCodeWithoutAChipSaysNothing() {
    MeasurementVector clipped = observe(2047, -1);
    assertThat(clipped.sensing().rows().row(1)).containsOnly(0);
    assertThat(clipped.values()).containsExactly(80, 0, -24);
  }
}
