package rakeness.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.design.file.DesignFile;
import rakeness.frontend.WindowCodes;
import rakeness.signal.SignalInfo;
import rakeness.signal.StartTime;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Json;

class GrowingCaptureTest {
  private static final DesignFile DESIGN =
      DesignFile.read(Path.of("src/test/resources/saved/v1.design"));
  private static final int WINDOW = DESIGN.design().windowLength();

  @TempDir Path folder;

  private CaptureFiles files() {
    return new CaptureFiles(folder.resolve("run"));
  }

  private CaptureWriter writer() {
    SignalInfo signal =
        DESIGN
            .design()
            .signal()
            .info()
            .withStart(StartTime.parse("2024-02-29T23:59:59.5Z").orElseThrow());
    return new CaptureWriter(
        files(),
        Provenance.of(DESIGN, "test", Provenance.Input.of("in", null, signal, null), null, 0),
        true);
  }

  /** Its first code is its index, and every third has a saturated lane. */
  private static WindowCodes window(long index) {
    return new WindowCodes(
        index,
        new short[] {(short) (index % 2000), 0, 0, 0, 0},
        new short[] {-1, (short) (index % 3 == 0 ? 2 : -1), -1, -1, -1});
  }

  private JsonNode meta() throws IOException {
    return Json.MAPPER.readTree(files().meta().toFile());
  }

  @Test
  void aFollowerGetsEveryWindowRightWhileGapsAreWritten() {
    long[] indices = LongStream.range(0, 6000).filter(index -> index % 5 != 3).toArray();
    CaptureWriter writer = writer();
    writer.accept(window(0));
    try (CaptureFollower follower =
        new CaptureFollower(files().meta(), () -> false, () -> {}, Feedback.NONE)) {
      CompletableFuture<Void> writing =
          CompletableFuture.runAsync(
              () -> {
                try (writer) {
                  Arrays.stream(indices).skip(1).forEach(index -> writer.accept(window(index)));
                }
              });
      for (long index : indices) {
        WindowCodes found = follower.next();
        assertThat(found.window()).isEqualTo(index);
        assertThat(found.codes()).isEqualTo(window(index).codes());
        assertThat(found.saturatedAt()).isEqualTo(window(index).saturatedAt());
      }
      assertThat(follower.hasNext()).isFalse();
      writing.join();
    }
  }

  @Test
  void gapsAreCountedAndPlaced() {
    try (CaptureWriter writer = writer()) {
      LongStream.of(2, 3, 4, 9, 10).forEach(index -> writer.accept(window(index)));
      writer.extendTo(14);
    }
    try (GrowingCapture growing = new GrowingCapture(files().meta(), Feedback.NONE)) {
      assertThat(growing.latest().gaps()).isEqualTo(3);
      assertThat(LongStream.range(0, 13).map(growing.latest().capture()::rowsBefore).toArray())
          .containsExactly(0, 0, 0, 1, 2, 3, 3, 3, 3, 3, 4, 5, 5);
    }
  }

  @Test
  void theFirstSegmentHasTheTimeOfItsOwnWindow() throws IOException {
    try (CaptureWriter writer = writer()) {
      writer.accept(window(100));
    }
    double seconds = 100 * WINDOW / DESIGN.design().signal().info().sampleRateHz();
    assertThat(Instant.parse(meta().at("/captures/0/core:datetime").asText()))
        .isCloseTo(
            Instant.parse("2024-02-29T23:59:59.5Z").plusNanos(Math.round(1e9 * seconds)),
            within(1, ChronoUnit.MICROS));
  }

  @Test
  void markersWaitBesideARunningCaptureAndEndAsItsAnnotations() throws IOException {
    Markers markers = new Markers(files());
    try (CaptureWriter writer = writer()) {
      LongStream.of(0, 1, 5, 6).forEach(index -> writer.accept(window(index)));
      Capture capture = Capture.open(files().meta(), Feedback.NONE);
      byte[] before = Files.readAllBytes(files().meta());
      markers.add(capture, 6L * WINDOW + 1, "late");
      markers.add(capture, 2, "a slip");
      Files.writeString(files().markers(), "\n{\"add\":{\"core:sam", StandardOpenOption.APPEND);
      markers.add(capture, 3, "\"early\"\n<b>");
      markers.remove(2, "a slip");

      assertThat(files().meta()).hasBinaryContent(before);
      assertThat(markers.read(capture))
          .extracting(Markers.Marker::label)
          .containsExactly("\"early\"\n<b>", "late");
      LongStream.range(4, 60).forEach(index -> writer.accept(window(2 * index)));
    }

    assertThat(files().markers()).doesNotExist();
    assertThat(meta().get("annotations").findValuesAsText("core:label"))
        .containsExactly("\"early\"\n<b>", "late");
    assertThat(meta().get("annotations").findValuesAsText("core:sample_start"))
        .containsExactly("0", "3");
  }

  @Test
  void whatOtherProgramsWroteIsKept() throws IOException {
    try (CaptureWriter writer = writer()) {
      LongStream.of(0, 4).forEach(index -> writer.accept(window(index)));
    }
    ObjectNode edited = (ObjectNode) meta();
    edited.withObject("/global").put("core:author", "the lab");
    edited
        .putArray("annotations")
        .addObject()
        .put("core:sample_start", 1)
        .put("core:comment", "theirs");
    Files.writeString(files().meta(), edited.toString());
    Capture capture = Capture.open(files().meta(), Feedback.NONE);
    Markers markers = new Markers(files());

    markers.add(capture, 1, "ours");
    markers.settle();

    assertThat(meta().get("global")).isEqualTo(edited.get("global"));
    assertThat(markers.read(capture))
        .containsExactly(
            new Markers.Marker(1, "ours", true), new Markers.Marker(4L * WINDOW, "theirs", false));
    assertThatThrownBy(() -> markers.add(capture, 5L * WINDOW, "beyond"))
        .isInstanceOf(InputException.class);
  }
}
