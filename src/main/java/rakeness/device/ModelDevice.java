package rakeness.device;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.frontend.AnalogFrontEnd;
import rakeness.frontend.Circuit;
import rakeness.frontend.FrontEnd;
import rakeness.frontend.IdealFrontEnd;
import rakeness.frontend.WindowCodes;

/** The converter in Java alone: the twin against which the HDL and the board are checked. */
public final class ModelDevice implements Device {
  static final String NAME = "model";

  private final FrontEnd frontEnd;

  public ModelDevice() {
    this(FrontEnd.IDEAL);
  }

  public ModelDevice(FrontEnd frontEnd) {
    this.frontEnd = frontEnd;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> frontEnd() {
    return frontEnd.provenance();
  }

  @Override
  public void run(RomImage image, Iterator<short[]> stimulus, Consumer<WindowCodes> measurements) {
    Modulator modulator = image.modulator();
    if (frontEnd.isIdeal() && modulator.hasChips()) {
      IdealFrontEnd exact = new IdealFrontEnd(image);
      run(image, stimulus, modulator::chips, exact::convert, measurements);
    } else {
      AnalogFrontEnd analog = new AnalogFrontEnd(Circuit.of(frontEnd, image));
      run(image, stimulus, modulator::matrix, analog::convert, measurements);
    }
  }

  /** A front end that takes its rows in this form. */
  private interface Conversion<R> {
    WindowCodes of(long window, R rows, short[] samples);
  }

  private static <R> void run(
      RomImage image,
      Iterator<short[]> stimulus,
      LongFunction<R> rowsOf,
      Conversion<R> conversion,
      Consumer<WindowCodes> measurements) {
    R rows = rowsOf.apply(0);
    for (long window = 0; stimulus.hasNext(); window++) {
      short[] samples = image.requireWindow(stimulus.next());
      if (image.modulator().freshRows() && window > 0) {
        rows = rowsOf.apply(window);
      }
      measurements.accept(conversion.of(window, rows, samples));
    }
  }
}
