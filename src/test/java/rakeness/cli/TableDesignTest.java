package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rakeness.numeric.Matrix;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;
import rakeness.support.Feedback;
import rakeness.testing.Reference;

class TableDesignTest {
  private static final Path SIGNAL = Reference.file("subgrid_signal_correlation.csv");
  private static final Path TARGET = Reference.file("subgrid_target_correlation.csv");

  @TempDir Path folder;

  @Test
  void theSubgridsTableHasTheReferenceTargetAsItsCorrelation() {
    JsonNode table =
        design("-m 9 --generator table --r 0.047 --correlation", SIGNAL).at("/tables/0");

    assertThat(table.get("j").asInt()).isEqualTo(36);
    assertThat(table.get("rom_error").asDouble()).isLessThan(1e-6);
    // The reference files are printed with ten digits.
    assertThat(tableError()).isLessThan(1e-8);
  }

  @Test
  void aTargetIsRealisedAsItIs() {
    JsonNode table = design("-m 9 --target", TARGET).at("/tables/0");

    assertThat(table.get("entries").asInt()).isLessThanOrEqualTo(631);
    assertThat(tableError()).isLessThan(1e-9);
  }

  @Test
  void tablesBeyondTheMemoryAreRefusedWithBothSizesOrPruned() {
    int bytes = design("-m 9 --target", TARGET).get("rom_bytes").asInt();

    assertThat(Run.refusal(command("-m 9 --rom-bytes 4096 --target", TARGET)))
        .contains(bytes + " bytes", "4096", "--prune");
    JsonNode pruned = design("-m 9 --rom-bytes 4096 --prune --target", TARGET);
    assertThat(pruned.get("rom_bytes").asInt()).isBetween(3900, 4096);
    assertThat(pruned.at("/tables/0/error").asDouble())
        .isBetween(1e-6, 0.02)
        .isCloseTo(tableError(), within(1e-9));
  }

  @Test
  void anImpossibleTargetIsReportedWithItsDistance() {
    Path target = saved(Matrix.build(3, 3, (i, j) -> i == j ? 1 : -0.5));

    Run run = Run.of(command("-m 2 --json --target", target));

    assertThat(run.err()).contains("No antipodal process");
    assertThat(run.result().at("/tables/0/distance").asDouble())
        .isCloseTo(Math.sqrt(6) * (0.5 - 1.0 / 3), within(1e-9));
  }

  @Test
  void onlyTheChosenTilesAreCorrelated() {
    Path signal = saved(decaying(6 * 7));
    String flags = "-m 30 --shape 6x7 --tile 2x3 --rows fresh --r 0.4 --table-tiles ";

    JsonNode central = design(flags + "central --correlation", signal).get("tables");
    JsonNode listed = design(flags + "1,8 --correlation", signal).get("tables");

    assertThat(places(central)).containsExactly("2,3 2x3");
    assertThat(places(listed)).containsExactly("0,3 2x3", "4,6 2x1");
    Matrix rows = exported("--matrix", "--windows", 200);
    assertThat(coefficient(rows, 42, 3, 4)).isGreaterThan(0.4);
    assertThat(coefficient(rows, 42, 2, 3)).isCloseTo(0, within(0.06));
    assertThat(coefficient(rows, 42, 0, 1)).isCloseTo(0, within(0.06));
  }

  @Test
  void tilesOfAStationarySignalShareOneTable() {
    Path signal = saved(decaying(40));

    JsonNode one = design("-m 4 --tile 10 --table-tiles 0 --correlation", signal);
    JsonNode four = design("-m 4 --tile 10 --correlation", signal);

    assertThat(four.get("rom_bytes").asInt() - one.get("rom_bytes").asInt()).isEqualTo(3 * 12);
  }

  @Test
  void binaryRowsAreTheAntipodalOnesWithZeroForMinusOne() {
    design("-m 20 --generator clipped --correlation", SIGNAL);
    double[] antipodal = NdArray.of(exported("--matrix")).values();
    design("-m 20 --generator clipped --symbols binary --correlation", SIGNAL);

    assertThat(NdArray.of(exported("--matrix")).values())
        .containsExactly(Arrays.stream(antipodal).map(chip -> (chip + 1) / 2).toArray())
        .contains(0, 1);
  }

  @Test
  void inspectGivesTheEigenvaluesAndSaysWhichIsometryIsExact() throws IOException {
    Matrix signal = Matrix.zeros(30, 30).plusDiagonal(i -> i < 2 ? 4 - 2 * i : 0);
    design("-m 10 --generator clipped --r 0.52 --correlation", saved(signal));
    Path report = folder.resolve("design.html");

    JsonNode shown =
        Run.json(
            "inspect", output(), "--basis", "identity", "--sparsity", "1,9", "--report", report);

    assertThat(shown.at("/mu/0").asDouble()).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(Arrays.stream(Reference.numbers(shown.get("lambda"))).map(l -> l * l).sum())
        .isCloseTo(0.52, within(1e-9));
    assertThat(shown.at("/restricted_isometry/0/exact").asBoolean()).isTrue();
    assertThat(shown.at("/restricted_isometry/0/delta").asDouble()).isCloseTo(0, within(1e-12));
    assertThat(shown.at("/restricted_isometry/1/exact").asBoolean()).isFalse();
    assertThat(Files.readString(report)).contains("The optimal rows", "Coherence", "lower bounds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--tile 6x6 | does not fit in a window of 36",
        "--tile 6by6 | --tile is '6by6'",
        "--tile 1 | from 2 to 99",
        "--shape 5x5 | windows of 36 samples, not 25",
        "--shape 6x6 -n 30 | leave out -n",
        "--shape 6x6 --tile 3x3 --table-tiles 4 | numbers from 0 to 3",
        "--shape 6x6 --tile 3x3 --table-tiles central | none is central",
        "--tile 9 --r 0.05 | rows of 9 chips",
        "--tile 9 --generator lpf | belong to tables",
        "--prune | give --rom-bytes",
        "--generator clipped --rows fresh | cannot be fresh",
        "--generator clipped --rom-bytes 40 | the target has 40",
        "--rom-bytes 40 --prune | raise --rom-bytes"
      })
  void contradictoryFlagsAreRefused(String flags, String cause) {
    assertThat(Run.refusal(command("-m 4 " + flags + " --correlation", SIGNAL))).contains(cause);
    assertThat(output()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,0,0;0,1,0 | not square",
        "1,0.5;0.1,1 | not symmetric",
        "1,1.5;1.5,1 | not positive semidefinite"
      })
  void aMatrixThatIsNoCorrelationIsRefused(String rows, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.csv"), rows.replace(';', '\n') + "\n");

    for (String flag : List.of("--target", "--correlation")) {
      assertThat(Run.refusal(command("-m 1 " + flag, file))).contains("bad.csv", cause);
    }
  }

  @Test
  void imagesOfUnequalSizesAreRefused() {
    Path first = folder.resolve("a.npy");
    Path second = folder.resolve("b.npy");
    ArrayFiles.write(first, new NdArray(new int[] {9, 4, 6}, new double[216]));
    ArrayFiles.write(second, new NdArray(new int[] {9, 6, 4}, new double[216]));

    assertThat(Run.refusal(command("-m 4", first, second))).contains("b.npy", "6x4", "4x6");
  }

  private double tableError() {
    Matrix table = exported("--table");
    Matrix weighted =
        Matrix.build(table.rows(), 36, (j, i) -> Math.sqrt(table.get(j, 0)) * table.get(j, i + 1));
    return weighted
        .gram()
        .add(-1, Reference.matrix(TARGET.getFileName().toString()))
        .largestMagnitude();
  }

  private static double coefficient(Matrix windows, int length, int first, int second) {
    double[] chips = NdArray.of(windows).values();
    double sum = 0;
    for (int row = 0; row < chips.length; row += length) {
      sum += chips[row + first] * chips[row + second];
    }
    return sum * length / chips.length;
  }

  private static List<String> places(JsonNode tables) {
    return tables
        .valueStream()
        .map(t -> t.get("top") + "," + t.get("left") + " " + t.get("height") + "x" + t.get("width"))
        .toList();
  }

  private static Matrix decaying(int size) {
    return Matrix.build(size, size, (i, j) -> Math.pow(0.9, Math.abs(i - j)));
  }

  private Path saved(Matrix matrix) {
    Path file = folder.resolve("matrix.npy");
    ArrayFiles.write(file, NdArray.of(matrix));
    return file;
  }

  private Matrix exported(String flag, Object... more) {
    Path file = folder.resolve("exported.npy");
    Run.json(Stream.concat(Stream.of("export", output(), flag, file), Stream.of(more)).toArray());
    return ArrayFiles.read(file, Feedback.NONE).toMatrix();
  }

  private JsonNode design(String flags, Path file) {
    return Run.json(command(flags, file));
  }

  private Object[] command(String flags, Path... files) {
    return Stream.<Object[]>of(new Object[] {"design", "-o", output()}, flags.split(" ", -1), files)
        .flatMap(Arrays::stream)
        .toArray();
  }

  private Path output() {
    return folder.resolve("x.design");
  }
}
