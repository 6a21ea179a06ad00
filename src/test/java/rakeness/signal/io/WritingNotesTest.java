package rakeness.signal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;

class WritingNotesTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "a.edf, mmHg/second, 0.5, as 'mmHg/sec'",
    "a.hea, mm Hg, 0.5, as 'mm_Hg'",
    "a.hea, V, 0.1234567890123, Rounded the values",
    "a.wav, V, 0.1, Rounded the values",
    "a.hea, µV, 0.5,",
    "a.wav, V, 0.5,",
    "a.edf, µV, 0.5,"
  })
  void whatAWrittenFileCannotKeepIsNoted(String name, String unit, double value, String note) {
    try (SampleSink sink =
        Signals.create(
            folder.resolve(name), new SignalInfo("test", "", unit, 3.0, List.of()), notes::add)) {
      sink.write(new double[] {0, value, 1}, 0, 3);
      sink.commit();
    }
    if (note == null) {
      assertThat(notes).isEmpty();
    } else {
      assertThat(notes).singleElement().asString().contains(note);
    }
  }
}
