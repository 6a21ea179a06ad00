package rakeness.design.plan;

import org.jspecify.annotations.Nullable;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.design.GeneratorKind;
import rakeness.design.Shape;
import rakeness.numeric.Matrix;
import rakeness.optimize.Rakeness;
import rakeness.rom.RomLayout;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * The converter that a user asks for.
 *
 * @param lanes M
 * @param r the bound on self-rakeness, or null for the default
 * @param inputPeak the largest input magnitude to allow for, or null to take it from the signals
 */
public record DesignRequest(
    int lanes,
    GeneratorKind generator,
    @Nullable Double r,
    boolean freshRows,
    int adcBits,
    int seed,
    @Nullable Double inputPeak,
    RowOptions options) {
  public static final int DEFAULT_ADC_BITS = 12;

  public static DesignRequest of(int lanes, GeneratorKind generator) {
    return new DesignRequest(
        lanes, generator, null, false, DEFAULT_ADC_BITS, 0, null, RowOptions.DEFAULT);
  }

  public DesignRequest withLanes(int other) {
    return new DesignRequest(other, generator, r, freshRows, adcBits, seed, inputPeak, options);
  }

  public DesignRequest withRows(GeneratorKind kind, @Nullable Double bound) {
    return new DesignRequest(lanes, kind, bound, freshRows, adcBits, seed, inputPeak, options);
  }

  public DesignRequest withAdcBits(int other) {
    return new DesignRequest(lanes, generator, r, freshRows, other, seed, inputPeak, options);
  }

  public DesignRequest withSeed(int other) {
    return new DesignRequest(lanes, generator, r, freshRows, adcBits, other, inputPeak, options);
  }

  public DesignRequest withInputPeak(double other) {
    return new DesignRequest(lanes, generator, r, freshRows, adcBits, seed, other, options);
  }

  public DesignRequest withOptions(RowOptions other) {
    return new DesignRequest(lanes, generator, r, freshRows, adcBits, seed, inputPeak, other);
  }

  /** Refuses what cannot be built for windows of this length. It needs no signals, and is quick. */
  public void check(int windowLength) {
    if (generator == GeneratorKind.OWN) {
      throw new InputException("There is no generator 'own'; give your rows to 'design --matrix'.");
    }
    InputException.requireRange(
        "-n", windowLength, Modulator.MIN_WINDOW_LENGTH, Modulator.MAX_WINDOW_LENGTH);
    if (lanes > windowLength) {
      throw new InputException(
          Text.format(
              "M = %d is more than N = %d, and a window has only N samples to measure; lower -m"
                  + " or raise -n.",
              lanes, windowLength));
    }
    InputException.requireRange("-m", lanes, 1, Math.min(windowLength, Modulator.MAX_LANES));
    InputException.requireRange(
        "--adc-bits", adcBits, RomImage.MIN_ADC_BITS, RomImage.MAX_ADC_BITS);
    InputException.requireRange(
        "--rom-bytes", options.romBytes(), RomLayout.emptyBytes(), Integer.MAX_VALUE);
    if (r != null && generator != GeneratorKind.TABLE) {
      Rakeness.requireBound(r, windowLength);
    }
    if (freshRows && generator.isStored()) {
      throw new InputException(
          "The "
              + Text.name(generator)
              + " rows are stored in the ROM and cannot be fresh; give --rows fixed, or --generator table.");
    }
    checkTarget(windowLength);
    if (inputPeak != null && !(inputPeak > 0 && Double.isFinite(inputPeak))) {
      throw new InputException("--peak is " + inputPeak + "; give a positive number.");
    }
  }

  /** The same, and what depends on how the window is laid out. */
  public void check(Shape window) {
    check(window.size());
    if (generator == GeneratorKind.TABLE) {
      options.tables().regionsIn(window);
      if (r != null) {
        Rakeness.requireBound(r, options.tables().tileIn(window).size());
      }
    }
  }

  private void checkTarget(int windowLength) {
    Matrix target = options.target();
    if (target == null) {
      return;
    }
    if (r != null || (generator != GeneratorKind.TABLE && generator != GeneratorKind.CLIPPED)) {
      throw new InputException(
          "--target is realised as it is, by --generator table or clipped; give one of those, and"
              + " no --r.");
    }
    if (target.rows() != windowLength) {
      throw new InputException(
          Text.format(
              "--target is for windows of %d samples, not %d; give one of the signals' size.",
              target.rows(), windowLength));
    }
  }
}
