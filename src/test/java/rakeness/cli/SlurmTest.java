package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a real Slurm of one node, which tools/slurm runs on the loopback address. */
@Tag("slow")
class SlurmTest {
  private static final Path SETTINGS = Path.of(".cache/slurm/slurm.conf").toAbsolutePath();
  private static final Map<String, String> CLUSTER = Map.of("SLURM_CONF", SETTINGS.toString());

  @TempDir static Path data;
  @TempDir Path scratch;
  private static OwnBench bench;
  private static boolean startedHere;
  private Path folder;

  @BeforeAll
  static void start() throws Exception {
    startedHere = !Files.exists(SETTINGS);
    tool("tools/setup", "slurm");
    bench = OwnBench.in(data);
  }

  @AfterAll
  static void stop() throws Exception {
    if (startedHere) {
      tool("tools/slurm", "stop");
    }
  }

  @BeforeEach
  void awkwardFolder() throws IOException {
    folder = Files.createDirectory(scratch.resolve(OwnBench.AWKWARD));
  }

  private static String tool(String... command) throws IOException, InterruptedException {
    Path log = Files.createTempFile(data, "tool", "");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().putAll(CLUSTER);
    assertThat(builder.start().waitFor()).as(Files.readString(log)).isZero();
    return Files.readString(log).strip();
  }

  /** The array's tasks in this state, as JOB_TASK. */
  private static List<String> tasks(String states) {
    try {
      return tool("squeue", "--noheader", "--array", "--format=%i", "--states=" + states)
          .lines()
          .toList();
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private Spawned onCluster(Object[] command, Object... more) throws IOException {
    return new Spawned(
        scratch,
        List.of(),
        CLUSTER,
        Stream.of(command, new Object[] {"--slurm"}, more).flatMap(Arrays::stream).toArray());
  }

  /** Holds the tasks, kills the last and lets the others go; then runs the command again. */
  private void runWithAKilledTask(Object[] command, int taskCount, String resumed)
      throws Exception {
    try (Spawned first =
        onCluster(command, "--sbatch", "--hold", "--sbatch", "--comment=" + OwnBench.AWKWARD)) {
      first.await(() -> tasks("pending").size() == taskCount);
      List<String> held = tasks("pending");
      String victim = held.get(taskCount - 1);
      tool("scontrol", "release", victim);
      first.await(() -> tasks("running").contains(victim));
      tool("scancel", "--full", "--signal=KILL", victim);
      tool("scontrol", "release", String.join(",", held.subList(0, taskCount - 1)));
      Run failed = first.finish();
      assertThat(failed.status()).as(failed.err()).isEqualTo(1);
      assertThat(failed.err()).contains("failed or killed tasks", "only the rest");
    }
    try (Spawned second = onCluster(command)) {
      Run done = second.finish();
      assertThat(done.status()).as(done.err()).isZero();
      assertThat(done.err()).containsPattern(resumed);
    }
  }

  private Object[] capture(String name) throws IOException {
    Path lane = folder.resolve(OwnBench.AWKWARD + ".cir");
    Files.copy(OwnBench.EXAMPLES.resolve("ideal.cir"), lane, StandardCopyOption.REPLACE_EXISTING);
    Path output = Files.createDirectories(folder.resolve(name)).resolve("run");
    return bench.capture(
        output, OwnBench.windows(10, 0.5), "--lane", lane, "--shares", folder.resolve("shares"));
  }

  private void assertSameFiles(String... names) {
    for (String name : names) {
      assertThat(folder.resolve("cluster").resolve(name))
          .hasSameBinaryContentAs(folder.resolve("local").resolve(name));
    }
  }

  @Test
  void aCaptureEqualsTheLocalOneAfterATaskIsKilled() throws Exception {
    Run.json(capture("local"));
    runWithAKilledTask(capture("cluster"), 2, "Resuming, with \\d+ of 30 shares done");
    assertSameFiles("run.sigmf-data", "run.sigmf-meta");
    assertThat(folder.resolve("shares")).isEmptyDirectory();
  }

  private Object[] sweep(String name) throws IOException {
    Path signal =
        Files.copy(
            data.resolve("train.npy"),
            folder.resolve(OwnBench.AWKWARD + ".npy"),
            StandardCopyOption.REPLACE_EXISTING);
    return new Object[] {
      "sweep",
      signal,
      "-n",
      16,
      "-m",
      "4,8",
      "--generator",
      "iid",
      "--frontend",
      "harsh",
      "--trials",
      3,
      "-o",
      folder.resolve(name)
    };
  }

  @Test
  void aSweepEqualsTheLocalOneAfterATaskIsKilled() throws Exception {
    try (Spawned local = new Spawned(scratch, sweep("local"))) {
      assertThat(local.finish().status()).isZero();
    }
    runWithAKilledTask(sweep("cluster"), 2, "Resuming, with 1 of 2 shares done");
    assertThat(folder.resolve("cluster").toFile().list())
        .containsExactlyInAnyOrder(folder.resolve("local").toFile().list());
    assertSameFiles(folder.resolve("local").toFile().list());
  }

  @Test
  void ctrlCCancelsTheArray() throws Exception {
    try (Spawned run = onCluster(capture("cluster"), "--sbatch=--hold")) {
      run.await(() -> !tasks("pending").isEmpty());
      assertThat(run.ctrlC().err()).contains("the job array was cancelled");
    }
    assertThat(tasks("pending,running")).isEmpty();
  }

  @Test
  void whatSbatchRefusesIsQuoted() throws Exception {
    try (Spawned run = onCluster(capture("cluster"), "--sbatch", "--partition=absent")) {
      assertThat(run.finish().err()).contains("invalid partition", "check --sbatch");
    }
  }
}
