package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.signal.io.ArrayFiles;
import rakeness.support.Feedback;

class SynthCommandTest {
  @TempDir Path folder;

  @Test
  void eachSignalHasTheShapeAskedFor() {
    assertThat(shapeOf("ecg", "--seconds", 2.5, "--rate", 360)).containsExactly(900);
    assertThat(shapeOf("ecg", "--count", 3, "-n", 50)).containsExactly(3, 50);
    assertThat(shapeOf("glyphs", "--count", 20, "--seed", 4)).containsExactly(20, 24, 24);
  }

  @Test
  void impossibleSizesAreRefusedAndLeaveNoFile() {
    Path file = folder.resolve("x.npy");

    assertThat(Run.refusal("synth", "ecg", "--rate", 0, "-o", file)).contains("--rate is 0");
    assertThat(Run.refusal("synth", "ecg", "--seconds", "NaN", "-o", file)).contains("--seconds");
    assertThat(Run.refusal("synth", "ecg", "-n", 8, "-o", file)).contains("--count");
    assertThat(Run.refusal("synth", "glyphs", "--count", -1, "-o", file)).contains("--count is -1");
    assertThat(folder).isEmptyDirectory();
  }

  private int[] shapeOf(String kind, String flag, Object value, String other, Object otherValue) {
    Path file = folder.resolve("signal.npy");
    Run.json("synth", kind, flag, value, other, otherValue, "-o", file);
    return ArrayFiles.read(file, Feedback.NONE).shape();
  }
}
