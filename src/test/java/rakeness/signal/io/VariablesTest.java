package rakeness.signal.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static rakeness.signal.io.Fixtures.doubles;
import static rakeness.signal.io.Fixtures.join;
import static rakeness.signal.io.Fixtures.latin;
import static rakeness.signal.io.Fixtures.little;
import static rakeness.signal.io.Fixtures.mat;
import static rakeness.signal.io.Fixtures.matrix;
import static rakeness.signal.io.Fixtures.npyHeader;
import static rakeness.signal.io.Fixtures.save;
import static rakeness.signal.io.Fixtures.zip;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.support.Feedback;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Struct;

/** Files of named arrays: MATLAB's of all versions, Octave's and .npz. */
class VariablesTest {
  static final String OCTAVE =
      """
      # Created by Octave 8.4.0
      # name: z
      # type: complex scalar
      (1,2)

      # name: s
      # type: scalar struct
      # ndims: 2
       1 1
      # length: 3
      # name: unit
      # type: sq_string
      # elements: 2
      # length: 2
      mV
      # length: 2
      uV

      # name: fs
      # type: scalar
      360

      # name: x
      # type: matrix
      # rows: 3
      # columns: 2
       1 2
       3 NaN
       5 -Inf

      # name: rec
      # type: struct
      # ndims: 2
       1 2
      # length: 1
      # name: ecg
      # type: cell
      # rows: 1
      # columns: 2
      # name: <cell-element>
      # type: null_matrix
      # rows: 0
      # columns: 0

      # name: <cell-element>
      # type: int16 matrix
      # ndims: 2
       2 2
        1
        2
        3
        4
      """;

  @TempDir Path folder;

  private Path file(byte[] content) {
    return save(folder.resolve("a.mat"), content);
  }

  static byte[] archive() {
    return zip(
        "x.npy",
        join(npyHeader("'<i2'", true, "3, 2"), little(2, 1, 2, 3, 4, 5, 6)),
        "fs.npy",
        join(npyHeader("'<f8'", false, ""), doubles(250)),
        "units.npy",
        join(npyHeader("'<U2'", false, "2,"), little(4, 'V', 0, 'm', 'V')),
        "notes.npy",
        join(npyHeader("'|O'", false, "1,"), latin("pickle")));
  }

  static MatFile nested() {
    Struct records = Mat5.newStruct(1, 2);
    for (int i = 0; i < 2; i++) {
      records
          .set("ecg", i, matrix(List.of(2, 1), i, 7))
          .set("fs", i, Mat5.newScalar(100 * (i + 1)));
    }
    return Mat5.newMatFile()
        .addArray("rec", records)
        .addArray("c", Mat5.newCell(1, 2).set(1, matrix(List.of(1, 3), 4, 5, 6)))
        .addArray("labels", matrix(List.of(1, 2), 0, 1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cellsAndArraysOfStructuresFollowThePlainArrays(boolean compressed) {
    Path file = file(mat(nested(), compressed));
    assertThat(Read.of(file, "c{2}").values()).containsExactly(4, 5, 6);
    assertThat(Read.of(file, "rec(2).ecg").values()).containsExactly(1, 7);
    assertThat(Read.of(file, "rec(2).ecg").info().sampleRateHz()).isEqualTo(200);
    assertThat(Read.of(file, 0).info().channel()).isEqualTo("labels");
    assertThat(Read.refusal(file)).contains("rec(1).ecg", "c{2}");
    assertThat(Read.refusal(file, "c")).contains("--channel 'c{2}'");
  }

  @Test
  void aFewNumbersInACellDoNotStandInTheWayOfTheSignal() {
    MatFile noted =
        Mat5.newMatFile()
            .addArray("notes", Mat5.newCell(1, 1).set(0, matrix(List.of(1, 2), 1, 2)))
            .addArray("x", matrix(List.of(3, 1), 4, 5, 6));
    assertThat(Read.of(file(mat(noted, false))).values()).containsExactly(4, 5, 6);
  }

  @Test
  void aLoggedVectorIsATableOfStreams() {
    Path file =
        file(
            mat(
                Mat5.newMatFile().addArray("y", matrix(List.of(2, 1, 3), 1, 2, 3, 4, 5, 6)),
                false));
    assertThat(Read.of(file, "y:1").values()).containsExactly(2, 4, 6);
  }

  @Test
  void leadsInRowsAreReadOnceTransposedAndNotedInOtherFormats() {
    assertThat(
            Read.with(FaultsTest.FAULTS.resolve("leads_in_rows.mat"), "--transpose --channel 0")
                .values())
        .hasSize(80);
    assertThat(Read.of(file(join(npyHeader("'|u1'", false, "2, 40"), new byte[80])), 0).note())
        .contains("--transpose");
  }

  @Test
  void aVariableThatIsCutShortBlocksNoOther() {
    byte[] whole =
        mat(
            Mat5.newMatFile()
                .addArray("a", matrix(List.of(2, 1), 1, 2))
                .addArray("b", matrix(List.of(9, 1), new double[9])),
            false);
    Path file = file(Arrays.copyOf(whole, whole.length - 8));
    assertThat(Read.of(file, "a").values()).containsExactly(1, 2);
    assertThat(Read.refusal(file, 1)).contains("cut short");
    assertThat(Read.refusal(file)).contains("2 channels");
  }

  @Test
  void version4HasSeveralMatricesAndText() {
    Path file =
        file(
            join(
                little(4, 30, 2, 2, 0, 4),
                latin("val\0"),
                little(2, 1, 2, 3, -4),
                little(4, 0, 1, 1, 0, 3),
                latin("fs\0"),
                doubles(500),
                little(4, 51, 1, 2, 0, 5),
                latin("unit\0mV")));
    Read read = Read.of(file, "val:1");
    assertThat(read.values()).containsExactly(3, -4);
    assertThat(read.info()).extracting("unit", "sampleRateHz").containsExactly("mV", 500.0);
  }

  @Test
  void octaveTextHasStructuresCellsAndBothOrders() {
    Path file = file(latin(OCTAVE));
    Read read = Read.of(file, "s.x:1");
    assertThat(read.values()).containsExactly(2, NaN, Double.NEGATIVE_INFINITY);
    assertThat(read.info()).extracting("unit", "sampleRateHz").containsExactly("uV", 360.0);
    assertThat(Read.of(file, "rec(2).ecg:1").values()).containsExactly(3, 4);
    assertThat(Read.refusal(file, "z")).contains("complex");
    assertThat(Read.refusal(file(latin(OCTAVE.replace(" 3 NaN", " 3"))), "s.x:0"))
        .contains("another number of values");
  }

  @Test
  void anArchiveHasItsRateAndUnitsAndNoPickleIsLoaded() {
    Path file = file(archive());
    Read read = Read.of(file, "x:1");
    assertThat(read.values()).containsExactly(4, 5, 6);
    assertThat(read.info()).extracting("unit", "sampleRateHz").containsExactly("mV", 250.0);
    assertThat(Read.refusal(file, "notes")).contains("pickled");
    assertThat(ArrayFiles.read(file, Feedback.NONE).values()).containsExactly(1, 4, 2, 5, 3, 6);
  }

  @Test
  void anEntryWithAWrongChecksumIsNeverReadAsNumbers() {
    byte[] bytes = archive();
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
    assertThat(Read.refusal(file(bytes), "x:0")).contains("damaged");
  }

  /**
   * h5py wrote links.h5: x in packed tiles, and a link to other.h5. The values of outside.h5 lie in
   * that file too.
   */
  @Test
  void hdf5IsReadTileByTileAndReachesNoOtherFile() throws IOException {
    Path file = Files.copy(Path.of("src/test/resources/hdf5/links.h5"), folder.resolve("links.h5"));
    Files.copy(file, folder.resolve("other.h5"));
    assertThat(Read.of(file, "x:2").values()).containsExactly(2, 5, 8, 11, 14, 17, 20);
    assertThat(Read.with(file, "--layout windows").values())
        .isEqualTo(IntStream.range(0, 21).asDoubleStream().toArray());
    assertThat(Read.refusal(file, "link")).contains("not followed");
    Path outside =
        Files.copy(Path.of("src/test/resources/hdf5/outside.h5"), folder.resolve("outside.h5"));
    assertThat(Read.refusal(outside)).contains("values in another file");
  }
}
