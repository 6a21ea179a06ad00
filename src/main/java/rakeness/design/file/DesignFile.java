package rakeness.design.file;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.stream.IntStream;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.TableGenerator;
import rakeness.design.Design;
import rakeness.design.GeneratorKind;
import rakeness.design.PreferredDecoder;
import rakeness.design.SignalModel;
import rakeness.numeric.Matrix;
import rakeness.prior.Mixture;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.NdArray;
import rakeness.signal.io.Npy;
import rakeness.support.Json;
import rakeness.support.JsonFields;
import rakeness.support.Text;

/**
 * A design as it was read from its file: a zip of versioned JSON and .npy arrays.
 *
 * @param sha256 the hash of the file's bytes, by which captures and calibrations name it
 */
public record DesignFile(Path path, Design design, String sha256) {
  /**
   * Version 2 adds a span and own rows. A design with neither is written as version 1, which more
   * can read.
   */
  public static final int VERSION = 2;

  private static final String MANIFEST = "design.json";
  private static final String TABLE_PROBABILITIES = "table_probabilities";

  /** Whether the file starts as a design does. */
  public static boolean looksLikeDesign(Path path) {
    return path.toString().endsWith(".design") || ArchiveReader.startsWith(path, MANIFEST);
  }

  public static String sha256Of(Path path) {
    return ArchiveReader.sha256(path);
  }

  /** The name under which a design with this hash is kept once another has replaced it. */
  public static Path keptAs(Path path, String sha256) {
    String stem = String.valueOf(path.getFileName()).replaceFirst("\\.design\\z", "");
    return path.resolveSibling(Text.format("%s.%.12s.design", stem, sha256));
  }

  public static DesignFile write(Path path, Design design) {

    ArchiveWriter archive = new ArchiveWriter();
    archive.add(MANIFEST, Json.format(manifest(design)));
    RowEntries.write(design.image(), archive);
    archive.add("correlation", NdArray.of(design.signal().correlation()), Npy.Type.FLOAT64);
    archive.add("optimum", NdArray.of(design.optimum()), Npy.Type.FLOAT64);
    PriorEntries.WINDOW.write(design.signal().prior(), archive);
    if (design.signal().spanWindows() > 1) {
      PriorEntries.SPAN.write(design.signal().spanPrior(), archive);
    }
    if (design.tableProbabilities().length > 0) {
      archive.add(TABLE_PROBABILITIES, NdArray.of(design.tableProbabilities()), Npy.Type.FLOAT64);
    }
    archive.writeTo(path);
    return new DesignFile(path, design, ArchiveReader.sha256(path));
  }

  private static ObjectNode manifest(Design design) {
    SignalInfo info = design.signal().info();
    ObjectNode root = Json.object();
    root.put("format", "rakeness-design")
        .put(
            "version",
            design.signal().spanWindows() > 1 || design.generator() == GeneratorKind.OWN ? 2 : 1);
    root.put("window_length", design.windowLength()).put("lanes", design.lanes());
    root.put("generator", Text.name(design.generator())).put("r", design.r());
    root.put("sample_step", design.sampleStep());
    root.put("channel", info.channel()).put("unit", info.unit());
    root.put("sample_rate_hz", info.sampleRateHz());
    root.set("frame_shape", Json.MAPPER.valueToTree(info.frameShape()));
    RowEntries.describe(design.image(), root);
    if (design.decoder() != null) {
      root.set("decoder", Json.MAPPER.valueToTree(design.decoder()));
    }
    PriorEntries.WINDOW.describe(design.signal().prior(), root);
    if (design.signal().spanWindows() > 1) {
      root.put("span", design.signal().span());
      PriorEntries.SPAN.describe(design.signal().spanPrior(), root);
    }
    return root;
  }

  public static DesignFile read(Path path) {
    try (ArchiveReader archive = ArchiveReader.open(path)) {
      JsonFields root = archive.json(MANIFEST);
      root.requireVersion("version", VERSION);
      RomImage image = RowEntries.read(archive, root, path);
      int length = image.modulator().windowLength();
      root.integer("window_length", length, length);
      root.integer("lanes", image.modulator().lanes(), image.modulator().lanes());
      SignalInfo info =
          new SignalInfo(
              path.toString(),
              root.text("channel"),
              root.text("unit"),
              root.positiveOrNull("sample_rate_hz"),
              root.shape("frame_shape", length));
      Mixture prior = PriorEntries.WINDOW.read(archive, root, length);
      Design design =
          new Design(
              new SignalModel(
                  info,
                  readCorrelation(archive, "correlation", length),
                  prior,
                  root.has("span") ? readSpanPrior(archive, root, info, length) : prior),
              image,
              root.positive("sample_step"),
              root.constant("generator", GeneratorKind.values()),
              root.positive("r"),
              readCorrelation(archive, "optimum", length),
              readTableProbabilities(archive, image),
              root.has("decoder") ? readDecoder(root.object("decoder")) : null);
      return new DesignFile(path, design, ArchiveReader.sha256(path));
    }
  }

  private static PreferredDecoder readDecoder(JsonFields saved) {
    return new PreferredDecoder(
        saved.text("name"),
        saved.has("basis") ? saved.text("basis") : null,
        saved.flag("non_negative"));
  }

  private static double[] readTableProbabilities(ArchiveReader archive, RomImage image) {
    if (!(image.modulator().generator() instanceof TableGenerator generator)) {
      return new double[0];
    }
    double[] rounded =
        generator.tiles().stream()
            .map(TableGenerator.Tile::table)
            .flatMapToDouble(t -> IntStream.range(0, t.entries()).mapToDouble(t::probability))
            .toArray();
    double[] exact = archive.vector(TABLE_PROBABILITIES, rounded.length);
    if (exact.length != rounded.length
        || IntStream.range(0, exact.length)
            .anyMatch(j -> exact[j] < 0 || Math.abs(exact[j] - rounded[j]) > 1e-5)) {
      throw archive.damaged(TABLE_PROBABILITIES + ".npy does not match the ROM image");
    }
    return exact;
  }

  private static Matrix readCorrelation(ArchiveReader archive, String name, int length) {
    Matrix matrix = archive.matrix(name, length, length);
    if (!(matrix.trace() > 0)) {
      throw archive.damaged(name + ".npy has no energy");
    }
    return matrix;
  }

  private static Mixture readSpanPrior(
      ArchiveReader archive, JsonFields root, SignalInfo info, int length) {
    int span = root.integer("span", 2 * length, Modulator.MAX_WINDOW_LENGTH);
    if (span % length != 0 || !info.isStream()) {
      throw root.invalid("span", "a multiple of window_length, in a design for a stream");
    }
    return PriorEntries.SPAN.read(archive, root, span);
  }
}
