package rakeness.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.Workers;

class BuildCacheTest {
  @TempDir Path folder;
  private final List<Path> stages = new CopyOnWriteArrayList<>();

  private Path build(String command, String setting) {
    Sources sources = Sources.NONE.with("Makefile", ("out:\n\t" + command + "\n").getBytes(UTF_8));
    BuildCache.Recipe recipe =
        new BuildCache.Recipe(
            "example",
            sources,
            List.of(setting),
            List.of("out"),
            stage -> {
              stages.add(stage);
              Tool.MAKE.run(stage, List.of());
            });
    return new BuildCache(folder.resolve("my cache")).get(recipe, Feedback.NONE).resolve("out");
  }

  @Test
  void buildsOnceForManyThreadsAndClearsItsStage() {
    List<Path> products = new Workers(4).map(8, job -> build("echo one > out", "-O2"));
    assertThat(products).allSatisfy(product -> assertThat(product).hasContent("one"));
    assertThat(stages).singleElement().satisfies(stage -> assertThat(stage).doesNotExist());
  }

  @Test
  void buildsAgainForOtherSourcesOrSettingsOrALostProduct() throws IOException {
    Files.delete(build("echo one > out", "-O2"));
    assertThat(build("echo one > out", "-O2")).hasContent("one");
    assertThat(build("echo two > out", "-O2")).hasContent("two");
    assertThat(build("echo two > out", "-O3")).hasContent("two");
    assertThat(stages).hasSize(4);
  }

  @Test
  void keepsNothingOfAFailedBuild() {
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> build("@echo half > out; echo 'error: no room'; false", ""))
          .isInstanceOf(DeviceException.class)
          .hasMessageContaining("make ended with status 2 (error: no room)");
    }
  }

  @Test
  void namesTheRemedyForACacheThatCannotBeWritten() throws IOException {
    Files.createFile(folder.resolve("my cache"));
    assertThatThrownBy(() -> build("touch out", "")).hasMessageContaining("XDG_CACHE_HOME");
  }
}
