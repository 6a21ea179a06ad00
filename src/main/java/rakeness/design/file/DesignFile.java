package rakeness.design.file;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.chips.RomImage;
import rakeness.chips.TableGenerator;
import rakeness.design.Design;
import rakeness.design.GeneratorKind;
import rakeness.design.SignalModel;
import rakeness.design.training.PriorTraining;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.prior.Mixture;
import rakeness.rom.RomLayout;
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
  public static final int VERSION = 1;

  private static final String MANIFEST = "design.json";
  private static final String TABLE_PROBABILITIES = "table_probabilities";
  private static final int MAX_COMPONENTS = 1024;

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
    Mixture prior = design.signal().prior();
    byte[] rom = RomLayout.encode(design.image());
    double[] romBytes = IntStream.range(0, rom.length).mapToDouble(i -> rom[i] & 0xff).toArray();
    List<Gaussian> components = prior.components();
    Matrix means = Matrix.of(components.stream().map(Gaussian::mean).toList());
    Matrix triangles = Matrix.of(components.stream().map(c -> packed(c.covariance())).toList());
    ArchiveWriter archive = new ArchiveWriter();
    archive.add(MANIFEST, Json.format(manifest(design)));
    archive.add("rom", NdArray.of(romBytes), Npy.Type.UINT8);
    archive.add("correlation", NdArray.of(design.signal().correlation()), Npy.Type.FLOAT64);
    archive.add("optimum", NdArray.of(design.optimum()), Npy.Type.FLOAT64);
    archive.add("prior_weights", NdArray.of(prior.weights()), Npy.Type.FLOAT64);
    archive.add("prior_means", NdArray.of(means), Npy.Type.FLOAT64);
    archive.add("prior_covariances", NdArray.of(triangles), Npy.Type.FLOAT32);
    if (design.tableProbabilities().length > 0) {
      archive.add(TABLE_PROBABILITIES, NdArray.of(design.tableProbabilities()), Npy.Type.FLOAT64);
    }
    archive.writeTo(path);
    return new DesignFile(path, design, ArchiveReader.sha256(path));
  }

  private static ObjectNode manifest(Design design) {
    SignalInfo info = design.signal().info();
    ObjectNode root = Json.object();
    root.put("format", "rakeness-design").put("version", VERSION);
    root.put("window_length", design.windowLength()).put("lanes", design.lanes());
    root.put("generator", Text.name(design.generator())).put("r", design.r());
    root.put("sample_step", design.sampleStep());
    root.put("channel", info.channel()).put("unit", info.unit());
    root.put("sample_rate_hz", info.sampleRateHz());
    root.set("frame_shape", Json.MAPPER.valueToTree(info.frameShape()));
    root.put("prior_components", design.signal().prior().weights().length);
    root.put("baseline_variance", design.signal().prior().baselineVariance());
    return root;
  }

  public static DesignFile read(Path path) {
    try (ArchiveReader archive = ArchiveReader.open(path)) {
      JsonFields root = archive.json(MANIFEST);
      root.requireVersion("version", VERSION);
      RomImage image = readImage(archive, path);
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
      Design design =
          new Design(
              new SignalModel(
                  info,
                  readCorrelation(archive, "correlation", length),
                  readPrior(archive, root, length)),
              image,
              root.positive("sample_step"),
              root.constant("generator", GeneratorKind.values()),
              root.positive("r"),
              readCorrelation(archive, "optimum", length),
              readTableProbabilities(archive, image));
      return new DesignFile(path, design, ArchiveReader.sha256(path));
    }
  }

  private static RomImage readImage(ArchiveReader archive, Path path) {
    double[] values = archive.vector("rom", RomLayout.MAX_WORDS * RomLayout.WORD_BYTES);
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (int) values[i];
    }
    return RomLayout.decode(bytes, "The ROM image in " + path);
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

  private static Mixture readPrior(ArchiveReader archive, JsonFields root, int length) {
    int most = Math.min(MAX_COMPONENTS, PriorTraining.MAX_COVARIANCE_ELEMENTS / (length * length));
    int count = root.integer("prior_components", 1, most);
    double baselineVariance = root.number("baseline_variance");
    if (baselineVariance < 0) {
      throw root.invalid("baseline_variance", "0 or more");
    }
    double[] weights = archive.vector("prior_weights", count);
    if (weights.length != count
        || !Arrays.stream(weights).allMatch(weight -> weight > 0)
        || Math.abs(Vectors.sum(weights) - 1) > 1e-6) {
      throw archive.damaged("prior_weights.npy does not hold " + count + " probabilities");
    }
    Matrix means = archive.matrix("prior_means", count, length);
    Matrix triangles = archive.matrix("prior_covariances", count, length * (length + 1) / 2);
    List<Gaussian> components = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] triangle = triangles.row(k);
      components.add(
          new Gaussian(
              means.row(k), Matrix.build(length, length, (i, j) -> triangle[place(i, j)])));
    }
    return new Mixture(weights, components, baselineVariance);
  }

  /** The lower triangle row by row, in the order of numpy's tril_indices. */
  private static double[] packed(Matrix symmetric) {
    double[] triangle = new double[place(symmetric.rows(), 0)];
    for (int i = 0; i < symmetric.rows(); i++) {
      System.arraycopy(symmetric.row(i), 0, triangle, place(i, 0), i + 1);
    }
    return triangle;
  }

  private static int place(int row, int column) {
    return row < column ? place(column, row) : row * (row + 1) / 2 + column;
  }
}
