package rakeness.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import rakeness.chips.Generator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.TableGenerator;
import rakeness.chips.synthesis.TableSynthesis;
import rakeness.frontend.WindowCodes;
import rakeness.numeric.Matrix;
import rakeness.support.Feedback;
import rakeness.testing.Reference;

class SubgridInRtlTest {
  private static final int SIZE = 36;
  private static final int WINDOWS = 500;
  private static final int CHIPS_PER_RUN = 12;

  @Test
  void rowsDrawnByTheRtlHaveTheTargetCorrelationWithinSamplingError() {
    Matrix target = Reference.matrix("subgrid_target_correlation.csv");
    Generator table =
        new TableGenerator(
            6, List.of(new TableGenerator.Tile(0, 6, TableSynthesis.fit(target, 0).table())));

    Matrix rows = rowsOf(new RomImage(new Modulator(SIZE, SIZE, table, 0, true, false), 16, 0));

    Matrix error = rows.gram().scaled(1.0 / rows.rows()).add(-1, target);
    double deviation = 1 / Math.sqrt(rows.rows());
    assertThat(Math.sqrt(error.dot(error) / (SIZE * (SIZE - 1)))).isLessThan(1.1 * deviation);
    assertThat(error.largestMagnitude()).isLessThan(4.5 * deviation);
  }

  /** With samples of 1, 2, 4 and on, a lane's code spells out its chips. */
  private static Matrix rowsOf(RomImage image) {
    Matrix rows = Matrix.zeros(WINDOWS * SIZE, SIZE);
    try (Device device = Devices.open("verilator", DeviceSettings.DEFAULT, Feedback.NONE)) {
      for (int first = 0; first < SIZE; first += CHIPS_PER_RUN) {
        short[] powers = new short[SIZE];
        for (int bit = 0; bit < CHIPS_PER_RUN; bit++) {
          powers[first + bit] = (short) (1 << bit);
        }
        int row = 0;
        for (WindowCodes window : Codes.of(device, image, Collections.nCopies(WINDOWS, powers))) {
          for (short code : window.codes()) {
            int bits = (code + (1 << CHIPS_PER_RUN) - 1) / 2;
            for (int bit = 0; bit < CHIPS_PER_RUN; bit++) {
              rows.row(row)[first + bit] = 2 * (bits >> bit & 1) - 1;
            }
            row++;
          }
        }
      }
    }
    return rows;
  }
}
