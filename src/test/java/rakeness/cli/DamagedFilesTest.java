package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.calibration.CalibrationFile;
import rakeness.capture.Capture;
import rakeness.capture.CaptureReader;
import rakeness.chips.RomImage;
import rakeness.cli.capture.CalibrationSummary;
import rakeness.cli.capture.CaptureSummary;
import rakeness.cli.files.FrontEndSummary;
import rakeness.design.file.DesignFile;
import rakeness.frontend.FrontEnd;
import rakeness.rom.RomFiles;
import rakeness.rom.RomFormat;
import rakeness.rom.RomLayout;
import rakeness.rom.RomWriter;
import rakeness.support.Feedback;
import rakeness.testing.Fuzzer;
import rakeness.testing.RandomImages;

/** Mutation fuzzing of the readers of our own files. */
class DamagedFilesTest {
  @TempDir static Path folder;

  private static Path design;
  private static Path meta;

  @BeforeAll
  static void makeFiles() {
    Path signal = folder.resolve("ecg.npy");
    design = folder.resolve("a.design");
    meta = folder.resolve("run.sigmf-meta");
    Run.json("synth", "ecg", "--seconds", 2, "-o", signal);
    Run.json("design", signal, "-n", 8, "-m", 3, "--rate", 256, "-o", design);
    Run.json("capture", design, "--device", "model", "--input", signal, "-o", meta);
    Run.json("calibrate", design, "--device", "model", "-o", folder.resolve("a.cal"));
  }

  @Test
  void design() throws IOException {
    Path file = folder.resolve("b.design");
    Fuzzer.fuzz(file, Files.readAllBytes(design), () -> DesignFile.read(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"design.json", "rom.npy", "prior_covariances.npy"})
  void designWithAValidZipAroundTheDamage(String entry) throws IOException {
    Path file = folder.resolve("c.design");
    try (ZipFile zip = new ZipFile(design.toFile())) {
      byte[] valid = zip.getInputStream(zip.getEntry(entry)).readAllBytes();
      Fuzzer.fuzz(
          file, valid, content -> rezipped(zip, entry, content), () -> DesignFile.read(file));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.sigmf-meta", "run.sigmf-data"})
  void capture(String name) throws IOException {
    Path file = folder.resolve(name);
    Fuzzer.fuzz(
        file,
        Files.readAllBytes(file),
        () -> {
          Capture capture = Capture.open(meta, Feedback.NONE);
          CaptureSummary.of(capture);
          try (CaptureReader measurements = capture.measurements()) {
            measurements.forEachRemaining(
                row -> assertThat(row.window()).isBetween(0L, capture.windows() - 1));
          }
        });
  }

  @Test
  void metadataOfEndlessEmptyObjectsIsRefusedBeforeItFillsTheHeap() throws IOException {
    Path file = folder.resolve("vast.sigmf-meta");
    Files.writeString(file, "[" + "{},".repeat(5_000_000) + "{}]");
    assertThat(Run.refusal("inspect", file)).contains("limits");
  }

  @Test
  void calibration() throws IOException {
    Path file = folder.resolve("a.cal");
    Fuzzer.fuzz(
        file, Files.readAllBytes(file), () -> CalibrationSummary.of(CalibrationFile.read(file)));
  }

  @Test
  void frontEnd() throws IOException {
    Path file = folder.resolve("a.frontend");
    byte[] valid = FrontEnd.class.getResourceAsStream("harsh.frontend").readAllBytes();
    Fuzzer.fuzz(file, valid, () -> FrontEndSummary.of(FrontEnd.named(file.toString())));
  }

  @ParameterizedTest
  @EnumSource(RomFormat.class)
  void romFileIsTheSameImageOrRefused(RomFormat format) {
    Path file = folder.resolve("rom");
    RomImage image = new RandomImages(1).image(RandomImages.Kind.LPF, 16, 3);
    Fuzzer.fuzz(
        file,
        new RomWriter(format).write(image),
        () -> assertThat(RomLayout.encode(RomFiles.read(file))).isEqualTo(RomLayout.encode(image)));
  }

  @ParameterizedTest
  @EnumSource(RandomImages.Kind.class)
  void romImageWithAValidChecksumAroundTheDamage(RandomImages.Kind kind) {
    Path file = folder.resolve("rom.bin");
    byte[] valid = RomLayout.encode(new RandomImages(2).image(kind, 12, 3));
    Fuzzer.fuzz(
        file,
        valid,
        DamagedFilesTest::withChecksum,
        () -> RomFiles.read(file).modulator().chips(1));
  }

  private static byte[] withChecksum(byte[] image) {
    byte[] sealed = image.clone();
    if (sealed.length >= Integer.BYTES) {
      CRC32 crc = new CRC32();
      crc.update(sealed, 0, sealed.length - Integer.BYTES);
      ByteBuffer.wrap(sealed)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(sealed.length - Integer.BYTES, (int) crc.getValue());
    }
    return sealed;
  }

  private static byte[] rezipped(ZipFile zip, String changed, byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            entry.getName().equals(changed) ? content : zip.getInputStream(entry).readAllBytes());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
