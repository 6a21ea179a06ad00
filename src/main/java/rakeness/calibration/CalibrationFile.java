package rakeness.calibration;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import rakeness.chips.Modulator;
import rakeness.design.file.DesignFile;
import rakeness.frontend.AdcWord;
import rakeness.frontend.Calibration;
import rakeness.frontend.LaneResponse;
import rakeness.frontend.Wiring;
import rakeness.support.AtomicFile;
import rakeness.support.InputException;
import rakeness.support.Json;
import rakeness.support.JsonFields;
import rakeness.support.Text;

/**
 * A calibration on disk, as JSON.
 *
 * @param device what was measured
 * @param frontEnd the settings of a simulated front end, or none; only to tell it from others
 */
public record CalibrationFile(
    Path path, String designSha256, String device, List<String> frontEnd, Calibration calibration) {
  /** Version 2 adds the wiring. A board that is wired right is still saved as version 1. */
  public static final int VERSION = 2;

  private static final String FORMAT = "rakeness calibration";
  private static final int MAX_BYTES = 1 << 20;
  private static final int MAX_INL_POINTS = 4097;
  private static final double MAX_CODES = 1 << 20;
  private static final double MAX_GAIN = 1e6;

  public static boolean looksLikeCalibration(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".cal");
  }

  public void write() {
    ObjectNode root = Json.object();
    Wiring wiring = calibration.wiring();
    root.put("format", FORMAT).put("version", wiring.isStraight() ? 1 : VERSION);
    root.put("design_sha256", designSha256).put("device", device);
    frontEnd.forEach(root.putArray("front_end")::add);
    root.put("adc_offset_codes", calibration.adcOffsetCodes());
    calibration.inlCodes().forEach(root.putArray("adc_inl_codes")::add);
    if (!wiring.isStraight()) {
      root.set("wiring", wiring());
    }
    root.set("lanes", lanes());
    AtomicFile.writeString(path, Json.format(root));
  }

  /** The wiring as the file has it. */
  public ObjectNode wiring() {
    Wiring wiring = calibration.wiring();
    ObjectNode fields = Json.object();
    wiring.rowAt().forEach(fields.putArray("row_at")::add);
    wiring.inverted().forEach(fields.putArray("inverted")::add);
    return fields
        .put("chip_shift", wiring.chipShift())
        .put("chips_reversed", wiring.chipsReversed())
        .put("adc_word", Text.name(wiring.word()));
  }

  private static Wiring wiring(JsonFields root, int lanes) {
    if (root.integer("version", 1, VERSION) == 1) {
      if (root.has("wiring")) {
        throw root.invalid("version", "2 in a file that has 'wiring'");
      }
      return Wiring.straight(lanes);
    }
    JsonFields fields = root.object("wiring");
    List<Integer> rowAt = fields.indexes("row_at", lanes);
    if (rowAt.size() != lanes) {
      throw fields.invalid("row_at", "a list of " + lanes + " rows");
    }
    return new Wiring(
        rowAt,
        fields.indexes("inverted", lanes),
        fields.integer("chip_shift", -Modulator.MAX_WINDOW_LENGTH, Modulator.MAX_WINDOW_LENGTH),
        fields.flag("chips_reversed"),
        fields.constant("adc_word", AdcWord.values()));
  }

  /** The lanes as the file lists them. */
  public ArrayNode lanes() {
    ArrayNode lanes = Json.MAPPER.createArrayNode();
    for (LaneResponse lane : calibration.lanes()) {
      lanes
          .addObject()
          .put("health", Text.name(lane.health()))
          .put("gain", lane.gain())
          .put("droop", lane.droop())
          .put("offset_codes", lane.offsetCodes())
          .put("input_offset_codes", lane.inputOffsetCodes())
          .put("noise_codes", lane.noiseCodes());
    }
    return lanes;
  }

  public static CalibrationFile read(Path path) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw InputException.cannotRead(path, e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new InputException(path + " is over 1 MiB, so no calibration; check the path.");
    }
    JsonFields root = JsonFields.parse(bytes, path.toString(), "run 'rakeness calibrate' again");
    if (!root.has("format") || !root.text("format").equals(FORMAT)) {
      throw new InputException(path + " is no calibration; make one with 'rakeness calibrate'.");
    }
    root.requireVersion("version", VERSION);
    List<LaneResponse> lanes = root.objects("lanes").stream().map(CalibrationFile::lane).toList();
    if (lanes.size() > Modulator.MAX_LANES || lanes.stream().noneMatch(LaneResponse::works)) {
      throw root.invalid("lanes", "a list of up to " + Modulator.MAX_LANES + ", not all broken");
    }
    List<Double> inl = root.numbers("adc_inl_codes", -MAX_CODES, MAX_CODES);
    if (inl.size() < 2 || inl.size() > MAX_INL_POINTS) {
      throw root.invalid("adc_inl_codes", "a list of 2 to " + MAX_INL_POINTS + " numbers");
    }
    return new CalibrationFile(
        path,
        root.text("design_sha256"),
        root.text("device"),
        root.texts("front_end"),
        new Calibration(
            lanes,
            inl,
            root.number("adc_offset_codes", -MAX_CODES, MAX_CODES),
            wiring(root, lanes.size())));
  }

  private static LaneResponse lane(JsonFields fields) {
    return new LaneResponse(
        fields.constant("health", LaneResponse.Health.values()),
        fields.number("gain", -MAX_GAIN, MAX_GAIN),
        fields.number("droop", LaneResponse.MIN_DROOP, LaneResponse.MAX_DROOP),
        fields.number("offset_codes", -MAX_CODES, MAX_CODES),
        fields.number("input_offset_codes", -MAX_CODES, MAX_CODES),
        fields.number("noise_codes", 1e-3, MAX_CODES));
  }

  /** The calibration, unless it was made for another design. */
  public Calibration forDesign(DesignFile design) {
    if (!designSha256.equals(design.sha256())) {
      throw new InputException(
          Text.format(
              "%s was made for another design (SHA-256 %.12s) than %s (%.12s); run 'rakeness"
                  + " calibrate' with this one.",
              path, designSha256, design.path(), design.sha256()));
    }
    if (calibration.lanes().size() != design.design().lanes()) {
      throw new InputException(
          Text.format(
              "%s lists %d lanes, and %s has %d; run 'rakeness calibrate' again.",
              path, calibration.lanes().size(), design.path(), design.design().lanes()));
    }
    return calibration;
  }
}
