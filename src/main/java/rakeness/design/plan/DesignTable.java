package rakeness.design.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.chips.SymbolTable;
import rakeness.chips.TableGenerator;
import rakeness.design.Design;
import rakeness.design.RowAnalysis;
import rakeness.design.Shape;
import rakeness.design.plan.TableOptions.Region;
import rakeness.numeric.Matrix;
import rakeness.optimize.Correlations;

/**
 * One of a design's tables, with the tile that it fills.
 *
 * @param probabilities ζ before the ROM rounds them
 * @param signal the signal's correlation within the tile
 * @param optimum the correlation that the table aims at, once it is rescaled to a unit diagonal
 */
public record DesignTable(
    int top,
    int left,
    Shape shape,
    SymbolTable table,
    double[] probabilities,
    Matrix signal,
    Matrix optimum) {

  /** In the order of their tiles, line by line. Other generators have none. */
  public static List<DesignTable> of(Design design) {
    List<DesignTable> tables = new ArrayList<>();
    if (design.modulator().generator() instanceof TableGenerator generator) {
      int from = 0;
      for (TableGenerator.Tile tile : generator.tiles()) {
        SymbolTable table = tile.table();
        Shape shape = new Shape(table.width() / tile.width(), tile.width());
        Region region = new Region(tile.first(), shape, generator.stride());
        tables.add(
            new DesignTable(
                tile.first() / generator.stride(),
                tile.first() % generator.stride(),
                shape,
                table,
                Arrays.copyOfRange(design.tableProbabilities(), from, from + table.entries()),
                region.blockOf(design.signal().correlation()),
                region.blockOf(design.optimum())));
        from += table.entries();
      }
    }
    return tables;
  }

  public RowAnalysis.Eigenvalues eigenvalues() {
    return RowAnalysis.Eigenvalues.of(signal, optimum);
  }

  /** A row for each entry: its probability, then its symbols. */
  public Matrix rows() {
    return Matrix.build(
        table.entries(),
        1 + table.width(),
        (entry, at) -> at == 0 ? probabilities[entry] : table.symbols()[entry][at - 1]);
  }

  /** Σ ζ z zᵀ less the target, before quantisation. */
  public Matrix error() {
    return Matrix.build(
            table.entries(),
            table.width(),
            (entry, at) -> Math.sqrt(probabilities[entry]) * table.symbols()[entry][at])
        .gram()
        .add(-1, Correlations.unitDiagonal(optimum));
  }

  /** The same with the probabilities that the ROM holds. */
  public Matrix romError() {
    return table.correlation().add(-1, Correlations.unitDiagonal(optimum));
  }
}
