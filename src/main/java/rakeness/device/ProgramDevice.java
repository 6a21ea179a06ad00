package rakeness.device;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.frontend.WindowCodes;
import rakeness.numeric.Matrix;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Json;
import rakeness.support.Shutdown;
import rakeness.support.Text;
import rakeness.toolchain.Subprocess;
import rakeness.toolchain.Tool;

/** A user's program, which speaks one JSON object a line. See docs/own-hardware.md. */
final class ProgramDevice implements Device {
  static final String NAME = "program";

  private static final int VERSION = 1;
  private static final int MAX_LINE_BYTES = 1 << 20;
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final OwnHardware own;
  private final Path program;
  private final String called;
  private final Duration patience;
  private final Feedback feedback;

  ProgramDevice(OwnHardware own, Feedback feedback) {
    Path given = own.program();
    if (given == null) {
      throw new InputException("--device program needs a program; give --program PATH.");
    }
    this.own = own;
    this.feedback = feedback;
    program = locate(given);
    called = "The program " + given;
    patience = own.timeoutOr(PATIENCE);
  }

  private static Path locate(Path given) {
    if (!Files.exists(given) && given.getParent() == null) {
      return Tool.onPath(given.toString())
          .orElseThrow(
              () ->
                  new InputException(
                      "There is no program " + given + " here or on the PATH; check --program."));
    }
    if (!Files.isRegularFile(given)) {
      throw new InputException("There is no program " + given + "; check --program.");
    }
    if (!Files.isExecutable(given)) {
      throw new InputException(
          given
              + " is not executable; run 'chmod +x' on it, or give its interpreter to --program and the file to --program-arg.");
    }
    return given.toAbsolutePath();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> frontEnd() {
    return own.provenance();
  }

  @Override
  public void run(RomImage image, Iterator<short[]> stimulus, Consumer<WindowCodes> measurements) {
    Modulator modulator = image.modulator();
    try (Subprocess child = Subprocess.startOwn(called, program, own.programArguments())) {
      Shutdown.Registration killing = Shutdown.cleanUp(child::kill);
      try (killing) {
        String opening = opening(image) + "\n";
        for (long window = 0; stimulus.hasNext(); window++) {
          ObjectNode request = Json.object().put("window", window);
          request.set("samples", Json.MAPPER.valueToTree(image.requireWindow(stimulus.next())));
          if (window == 0 || modulator.freshRows()) {
            putRows(request.putArray("rows"), modulator.matrix(window));
          }
          String answer = ask(child, (window == 0 ? opening : "") + request + "\n", window);
          if (answer == null) {
            return;
          }
          measurements.accept(codes(answer, window, image));
        }
        finish(child);
      }
    }
  }

  private static ObjectNode opening(RomImage image) {
    return Json.object()
        .put("version", VERSION)
        .put("n", image.modulator().windowLength())
        .put("m", image.modulator().lanes())
        .put("adc_bits", image.adcBits())
        .put("gain_shift", image.gainShift());
  }

  private static void putRows(ArrayNode list, Matrix rows) {
    for (int lane = 0; lane < rows.rows(); lane++) {
      ArrayNode row = list.addArray();
      for (double chip : rows.row(lane)) {
        row.add(chip == (int) chip ? row.numberNode((int) chip) : row.numberNode(chip));
      }
    }
  }

  /** The answer's line, or null if the user's Ctrl-C has ended the program. */
  private @Nullable String ask(Subprocess child, String request, long window) {
    try {
      return child.exchange(
          patience,
          (from, to) -> {
            to.write(request.getBytes(StandardCharsets.UTF_8));
            to.flush();
            return line(from);
          });
    } catch (DeviceException e) {
      if (Shutdown.isRequested()) {
        feedback.warn("Stopped; the windows that were not played count as missing.");
        return null;
      }
      throw new DeviceException("At window " + window + ": " + e.getMessage(), e);
    }
  }

  /** The next line that is not blank, or its start if it is endless. */
  private static String line(InputStream from) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (line.size() < MAX_LINE_BYTES) {
      int next = from.read();
      if (line.size() > 0 && (next == '\n' || next < 0)) {
        break;
      }
      if (next < 0) {
        throw new EOFException();
      }
      if (line.size() > 0 || !Character.isWhitespace(next)) {
        line.write(next);
      }
    }
    return line.toString(StandardCharsets.UTF_8).replace("\ufeff", "").strip();
  }

  private WindowCodes codes(String line, long window, RomImage image) {
    JsonNode answer;
    try {
      answer = Json.MAPPER.readTree(line);
    } catch (JsonProcessingException e) {
      throw wrong(
          window,
          Text.format("'%.60s', which is not JSON", line),
          "print other text to standard error");
    }
    JsonNode list = answer.path("codes");
    if (!answer.path("window").isNumber() || !list.isArray()) {
      throw wrong(
          window,
          Text.format("'%.60s'", line),
          "give an object with \"window\" and a list of \"codes\"");
    }
    if (answer.path("window").doubleValue() != (double) window) {
      throw wrong(
          window,
          "the codes of window " + answer.get("window"),
          "answer each window once, and not the opening line");
    }
    short[] codes = new short[image.modulator().lanes()];
    if (list.size() != codes.length) {
      throw wrong(
          window, list.size() + " codes", "give one for each of the " + codes.length + " lanes");
    }
    int half = 1 << (image.adcBits() - 1);
    for (int lane = 0; lane < codes.length; lane++) {
      double code = list.get(lane).isNumber() ? list.get(lane).doubleValue() : Double.NaN;
      if (code != Math.rint(code) || code < -half || code >= half) {
        throw wrong(
            window,
            Text.format("%.30s for lane %d", list.get(lane), lane),
            Text.format(
                "round each code and limit it to the ADC's range, %d to %d", -half, half - 1));
      }
      codes[lane] = (short) code;
    }
    return Devices.unflagged(window, codes);
  }

  private DeviceException wrong(long window, String answer, String remedy) {
    return new DeviceException(
        Text.format("%s answered window %d with %s; %s.", called, window, answer, remedy));
  }

  /** Every window has its codes by now, so a bad end costs nothing. */
  private void finish(Subprocess child) {
    try {
      child.finish(patience);
    } catch (DeviceException e) {
      feedback.warn("After the last window: " + e.getMessage());
    }
  }
}
