package rakeness.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.signal.io.ReadOptions;

class ColumnsTest {
  @TempDir Path folder;

  private List<String> notes(String titles, String... lanes) throws IOException {
    Path file = Files.writeString(folder.resolve("daq.csv"), titles + "\n5,-3,8\n2,7,-1\n4,0,6\n");
    List<String> notes = new ArrayList<>();
    Columns.read(file, ReadOptions.DEFAULTS, List.of(lanes), null, notes::add);
    return notes;
  }

  @Test
  void titlesThatAreOutOfOrderGetANoteUnlessTheLanesWereNamed() throws IOException {
    assertThat(notes("lane1,lane10,lane2"))
        .singleElement()
        .asString()
        .contains("lane10 comes before lane2", "--lanes");
    assertThat(notes("lane1,lane2,lane10")).isEmpty();
    assertThat(notes("lane1,lane10,lane2", "0-2")).isEmpty();
  }
}
