package rakeness.capture;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.signal.Drift;
import rakeness.signal.SignalInfo;
import rakeness.signal.StartTime;
import rakeness.support.InputException;
import rakeness.support.Json;
import rakeness.support.JsonFields;
import rakeness.support.Text;

/**
 * The content of a .sigmf-meta file.
 *
 * @param segments runs of consecutive windows, in order; the first starts at row 0
 * @param totals null while the capture runs, and after it was killed
 * @param saturation null where the totals say that no lane saturated, and in the first release's
 *     files
 * @param linkFaults frames that were damaged or sent again; a running capture states none
 */
public record CaptureMeta(
    Provenance provenance,
    List<Segment> segments,
    @Nullable Totals totals,
    @Nullable SaturationCheck saturation,
    long linkFaults) {
  public static final int VERSION = 1;

  /** The board counts windows in 32 bits. */
  public static final long MAX_WINDOWS = 1L << 32;

  private static final long MAX_BYTES = 16 << 20;
  private static final String DATATYPE = "ri16_le";
  private static final String SATURATION = "rakeness:saturation_check";
  private static final String DRIFT = "rakeness:drift";
  private static final String DELAY = "rakeness:delay_samples";
  private static final String LINK_FAULTS = "rakeness:link_faults";
  private static final String NOISE = "rakeness:noise_codes";

  /** A run of windows that starts at this row of the data file. */
  public record Segment(long row, long window) {}

  /** What the data and side files hold in the end. */
  public record Totals(long rows, long saturatedMeasurements) {}

  public CaptureMeta {
    segments = List.copyOf(segments);
  }

  String format() {
    ObjectNode root = Json.object();
    ObjectNode global = root.putObject("global");
    global.put("core:version", "1.2.0");
    global.put("core:datatype", DATATYPE);
    global.put("core:num_channels", provenance.lanes());
    Double rate = provenance.sampleRateHz();
    if (rate != null) {
      global.put("core:sample_rate", rate / provenance.windowLength());
    }
    global.put("core:recorder", "rakeness");
    global.put("core:hw", provenance.device());
    ObjectNode extension = global.putArray("core:extensions").addObject();
    extension.put("name", "rakeness").put("version", "1.0.0").put("optional", true);
    global.put("rakeness:version", VERSION);
    global.put("rakeness:design_sha256", provenance.designSha256());
    global.put("rakeness:window_length", provenance.windowLength());
    global.put("rakeness:adc_bits", provenance.adcBits());
    global.put("rakeness:code_step", provenance.codeStep());
    global.put("rakeness:sample_rate_hz", rate);
    global.put("rakeness:samples", provenance.samples());
    global.put("rakeness:clipped_samples", provenance.clippedSamples());
    if (!provenance.frontEnd().isEmpty()) {
      provenance.frontEnd().forEach(global.putArray("rakeness:front_end")::add);
    }
    if (provenance.delaySamples() != 0) {
      global.put(DELAY, provenance.delaySamples());
    }
    Drift drift = provenance.drift();
    if (!drift.equals(Drift.NONE)) {
      global
          .putObject(DRIFT)
          .put("slip_ppm", drift.slipPpm())
          .put("offset_samples", drift.offsetSamples())
          .put("interpolation", Text.name(drift.interpolation()));
    }
    if (provenance.noiseCodes() != 0) {
      global.put(NOISE, provenance.noiseCodes());
    }
    if (linkFaults != 0) {
      global.put(LINK_FAULTS, linkFaults);
    }
    global.set("rakeness:input", Json.MAPPER.valueToTree(provenance.input()));
    global.set("rakeness:totals", Json.MAPPER.valueToTree(totals));
    if (saturation != null) {
      global.set(SATURATION, Json.MAPPER.valueToTree(saturation));
    }
    ArrayNode captures = root.putArray("captures");
    for (Segment segment : segments) {
      ObjectNode entry = captures.addObject();
      entry.put("core:sample_start", segment.row()).put("core:global_index", segment.window());
      StartTime time = captures.size() == 1 ? utcTimeOf(segment.window()) : null;
      if (time != null) {
        entry.put("core:datetime", time.toString());
      }
    }
    root.putArray("annotations");
    return Json.format(root);
  }

  /** SigMF takes a time only in UTC. */
  private @Nullable StartTime utcTimeOf(long window) {
    SignalInfo signal = provenance.input().info();
    if (provenance.sampleRateHz() != null) {
      signal = signal.withRate(provenance.sampleRateHz());
    }
    StartTime time =
        signal.from(window * provenance.windowLength() + provenance.delaySamples()).start();
    return time != null && time.utc() ? time : null;
  }

  static CaptureMeta read(Path file) {
    return read(file, bytes -> parse(bytes, file));
  }

  static <T> T read(Path file, Function<byte[], T> parser) {
    byte[] bytes = bytes(file);
    while (true) {
      try {
        return parser.apply(bytes);
      } catch (InputException e) {
        // A read that met a running capture's write may hold half a segment.
        byte[] again = bytes(file);
        if (Arrays.equals(again, bytes)) {
          throw e;
        }
        bytes = again;
      }
    }
  }

  static byte[] bytes(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException(
            file + " is over 16 MiB, the limit for a capture's metadata; check the path.");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw InputException.cannotRead(file, e);
    }
  }

  private static CaptureMeta parse(byte[] bytes, Path file) {
    JsonFields root = JsonFields.parse(bytes, file.toString(), "capture it again");
    JsonFields global = root.object("global");
    if (!global.has("rakeness:version")) {
      throw new InputException(
          file + " is not a rakeness capture; make one with 'rakeness capture' or 'import'.");
    }
    global.requireVersion("rakeness:version", VERSION);
    if (!global.text("core:datatype").equals(DATATYPE)) {
      throw global.invalid("core:datatype", DATATYPE);
    }
    Totals totals = null;
    if (global.has("rakeness:totals")) {
      JsonFields fields = global.object("rakeness:totals");
      totals =
          new Totals(
              fields.whole("rows", 0, MAX_WINDOWS),
              fields.whole("saturated_measurements", 0, Long.MAX_VALUE));
    }
    SaturationCheck check = null;
    if (global.has(SATURATION)) {
      JsonFields fields = global.object(SATURATION);
      check =
          new SaturationCheck(
              fields.whole("records", 0, 1L << 48), fields.whole("crc32", 0, 0xffffffffL));
    }
    return new CaptureMeta(
        readProvenance(global),
        readSegments(root),
        totals,
        check,
        global.has(LINK_FAULTS) ? global.whole(LINK_FAULTS, 0, Long.MAX_VALUE) : 0);
  }

  private static Provenance readProvenance(JsonFields global) {
    int windowLength = global.integer("rakeness:window_length", 1, Modulator.MAX_WINDOW_LENGTH);
    JsonFields input = global.object("rakeness:input");
    return new Provenance(
        global.text("rakeness:design_sha256"),
        global.text("core:hw"),
        windowLength,
        global.integer("core:num_channels", 1, Modulator.MAX_LANES),
        global.integer("rakeness:adc_bits", RomImage.MIN_ADC_BITS, RomImage.MAX_ADC_BITS),
        global.positive("rakeness:code_step"),
        global.positiveOrNull("rakeness:sample_rate_hz"),
        new Provenance.Input(
            input.text("name"),
            input.text("channel"),
            input.has("selector") ? input.text("selector") : null,
            input.text("unit"),
            input.positiveOrNull("sample_rate_hz"),
            input.shape("frame_shape", windowLength),
            input.has("samples") ? input.whole("samples", 0, Long.MAX_VALUE) : null,
            readStart(input)),
        global.has("rakeness:samples")
            ? global.whole("rakeness:samples", 0, MAX_WINDOWS * windowLength)
            : null,
        global.whole("rakeness:clipped_samples", 0, Long.MAX_VALUE),
        global.texts("rakeness:front_end"),
        global.has(DELAY) ? global.integer(DELAY, -windowLength, windowLength) : 0,
        global.has(NOISE) ? global.number(NOISE, 0, Double.MAX_VALUE) : 0,
        global.has(DRIFT) ? readDrift(global.object(DRIFT)) : Drift.NONE);
  }

  private static Drift readDrift(JsonFields drift) {
    return new Drift(
        drift.number("slip_ppm", -1e5, 1e5),
        drift.number("offset_samples", -1e6, 1e6),
        drift.constant("interpolation", Drift.Interpolation.values()));
  }

  private static @Nullable StartTime readStart(JsonFields input) {
    return input.has("start")
        ? StartTime.parse(input.text("start"))
            .orElseThrow(() -> input.invalid("start", "a time in ISO 8601"))
        : null;
  }

  private static List<Segment> readSegments(JsonFields root) {
    List<Segment> segments = new ArrayList<>();
    Segment last = new Segment(0, 0);
    for (JsonFields fields : root.objects("captures")) {
      long row =
          fields.whole("core:sample_start", last.row(), segments.isEmpty() ? 0 : MAX_WINDOWS);
      long earliest = last.window() + row - last.row();
      last = new Segment(row, fields.whole("core:global_index", earliest, MAX_WINDOWS));
      segments.add(last);
    }
    if (segments.isEmpty()) {
      throw root.invalid("captures", "a list of one segment or more");
    }
    return segments;
  }
}
