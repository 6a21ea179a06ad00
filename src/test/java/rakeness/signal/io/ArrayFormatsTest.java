package rakeness.signal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static rakeness.signal.io.Fixtures.gzip;
import static rakeness.signal.io.Fixtures.idxHeader;
import static rakeness.signal.io.Fixtures.join;
import static rakeness.signal.io.Fixtures.latin;
import static rakeness.signal.io.Fixtures.little;
import static rakeness.signal.io.Fixtures.mat;
import static rakeness.signal.io.Fixtures.matrix;
import static rakeness.signal.io.Fixtures.npyHeader;
import static rakeness.signal.io.Fixtures.save;
import static rakeness.signal.io.Fixtures.wavHeader;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.signal.io.text.TextOptions;
import rakeness.support.Feedback;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

/** WAV, .npy, IDX and MATLAB, which all store plain arrays. */
class ArrayFormatsTest {
  private static final ReadOptions WINDOWS =
      ReadOptions.DEFAULTS.withLayout(ReadOptions.Layout.WINDOWS);
  private static final ReadOptions TRANSPOSED =
      new ReadOptions(null, ReadOptions.Layout.STREAM, null, null, true, TextOptions.DEFAULTS);

  @TempDir Path folder;

  /** The name says nothing of the format. */
  private Path file(byte[]... parts) {
    return save(folder.resolve("a file"), parts);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 12, 16, 24, 32, 36, 48, 56, 64})
  void wavIntegersAreFractionsOfFullScale(int bits) {
    int bytes = (bits + 7) / 8;
    long half = 1L << (8 * bytes - 2);
    long zero = bits == 8 ? 128 : 0;
    Path file =
        file(
            wavHeader(1, 2, bits, 4L * bytes),
            little(bytes, zero, zero - 2 * half, zero, zero + half),
            latin("LIST\4\0\0\0INFO"));
    assertThat(Read.of(file, 1).values()).containsExactly(-1, 0.5);
    assertThat(Read.of(file, 1).info().sampleRateHz()).isEqualTo(8000);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 0xffffffffL, 400})
  void wavWithAWrongSizeIsReadToItsEnd(long stated) {
    Read read = Read.of(file(wavHeader(3, 1, 32, stated), little(4, Float.floatToIntBits(2.5f))));
    assertThat(read.values()).containsExactly(2.5);
    assertThat(read.note().contains("holds 1 samples per channel where its header says 100"))
        .isEqualTo(stated == 400);
  }

  @Test
  void tablesAreChannelsOrWindowsInEitherOrder() {
    byte[] byRow = join(npyHeader("'<i2'", false, "3, 2"), little(2, 1, 2, 3, 4, 5, 6));
    byte[] byColumn = join(npyHeader("'<i2'", true, "3, 2"), little(2, 1, 3, 5, 2, 4, 6));
    byte[] matlab =
        mat(Mat5.newMatFile().addArray("x", matrix(List.of(3, 2), 1, 3, 5, 2, 4, 6)), true);
    byte[] idx = join(idxHeader(8, 3, 2), little(1, 1, 2, 3, 4, 5, 6));
    for (byte[] table :
        List.of(
            byRow,
            byColumn,
            gzip(byColumn),
            matlab,
            gzip(matlab),
            gzip(idx),
            latin("1 2\n3 4\n5 6"))) {
      Path file = file(table);
      assertThat(Read.of(file, 1).values()).containsExactly(2, 4, 6);
      assertThat(Read.of(file, TRANSPOSED.withChannel("1")).values()).containsExactly(3, 4);
      assertThat(Read.of(file, WINDOWS).values()).containsExactly(1, 2, 3, 4, 5, 6);
      assertThat(Read.of(file, WINDOWS).info().frameShape()).containsExactly(2);
      assertThat(Read.refusal(file)).contains("--channel", "--layout windows");
      try (ChannelRows rows =
          Signals.contents(file, ReadOptions.DEFAULTS, Feedback.NONE)
              .openRows(List.of(0, 1), null)) {
        List<Double> all = new ArrayList<>();
        for (double[] row = new double[2]; rows.next(row); ) {
          Arrays.stream(row).forEach(all::add);
        }
        assertThat(all).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
      }
    }
  }

  @Test
  void threeAxesAreImagesFromTheFirstOrTheLast() {
    Path file = file(idxHeader(0x0b, 1, 2, 2), little(1, 0, 1, 1, 0, 0xff, 0xff, 0, 4));
    assertThat(Read.of(file).values()).containsExactly(1, 256, -1, 4);
    assertThat(Read.of(file).info().frameShape()).containsExactly(2, 2);
    assertThat(Read.of(file, TRANSPOSED).values()).containsExactly(1, -1, 256, 4);
    assertThat(Read.of(file, TRANSPOSED).info().frameShape()).containsExactly(1, 2);
  }

  @Test
  void npyThatIsCutOrNotRealIsRefused() {
    assertThat(Read.refusal(file(npyHeader("'<f8'", false, "9,"), new byte[8])))
        .contains("cut short");
    assertThat(Read.refusal(file(npyHeader("'|O'", false, "1,"), new byte[8]))).contains("pickled");
    assertThat(Read.refusal(file(npyHeader("'<c8'", false, "1,"), new byte[8])))
        .contains("complex");
    assertThat(Read.refusal(file(latin("PK\3\4....")))).contains("zip archive");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void matlabVariablesAreChannelsWithTheRateAndUnitBesideThem(boolean compressed) {
    MatFile content =
        Mat5.newMatFile()
            .addArray("Fs", Mat5.newScalar(360))
            .addArray("notes", Mat5.newCell(1, 2))
            .addArray("z", Mat5.newComplexScalar(1, 2))
            .addArray("ecg", matrix(List.of(1, 3), 1, 2, 3))
            .addArray(
                "s",
                Mat5.newStruct()
                    .set("unit", Mat5.newString("µV"))
                    .set("eeg", matrix(List.of(2, 2), 4, 5, 6, 7)));
    Path file = file(mat(content, compressed));
    assertThat(Read.of(file, "ecg").values()).containsExactly(1, 2, 3);
    assertThat(Read.of(file, "ecg").info())
        .extracting("unit", "sampleRateHz")
        .containsExactly("", 360.0);
    assertThat(Read.of(file, "s.eeg:1").values()).containsExactly(6, 7);
    assertThat(Read.of(file, 1).info())
        .extracting("unit", "sampleRateHz")
        .containsExactly("µV", 360.0);
    assertThat(Read.refusal(file, "s.eeg")).contains("2 columns", "s.eeg:0");
    assertThat(Read.refusal(file, "z")).contains("complex");
    assertThat(Read.refusal(file, "notes")).contains("cell array");
    assertThat(Read.refusal(file, "resp")).contains("no channel 'resp'", "'ecg'");
  }

  @Test
  void damageInCompressedDataIsNeverReadAsNumbers() {
    double[] noise = new Random(1).doubles(20_000).toArray();
    MatFile content = Mat5.newMatFile().addArray("x", matrix(List.of(noise.length, 1), noise));
    for (byte[] bytes : List.of(mat(content, true), gzip(mat(content, false)))) {
      bytes[bytes.length - 100] ^= 1;
      assertThat(Read.refusal(file(bytes))).containsPattern("damaged|too early");
    }
  }

  @Test
  void bareTablesKeepEveryColumn() throws IOException {
    for (String name : List.of("t.csv", "t.npy")) {
      ArrayFiles.write(
          folder.resolve(name), new NdArray(new int[] {2, 2}, new double[] {0, 0.1, 1, -2e-9}));
      assertThat(ArrayFiles.read(folder.resolve(name), Feedback.NONE).values())
          .containsExactly(0, 0.1, 1, -2e-9);
    }
    assertThat(Files.readString(folder.resolve("t.csv"))).isEqualTo("0,0.1\n1,-2.0E-9\n");
    NdArray spectrum = ArrayFiles.read(file(latin("x;power\n0;0,5\n1;0,25\n2;0\n")), Feedback.NONE);
    assertThat(spectrum.shape()).containsExactly(3, 2);
    assertThat(spectrum.values()).containsExactly(0, 0.5, 1, 0.25, 2, 0);
    assertThat(ArrayFiles.read(file(latin("1,0\n1,2\n")), Feedback.NONE).shape())
        .containsExactly(2, 2);
    NdArray indexed = ArrayFiles.read(file(latin(",0,1\n0,1.0,0.5\n1,0.5,1.0\n")), Feedback.NONE);
    assertThat(indexed.values()).containsExactly(1, 0.5, 0.5, 1);
  }
}
