package rakeness.device;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.frontend.AnalogFrontEnd;
import rakeness.frontend.Circuit;
import rakeness.frontend.Converter;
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
    Converter converter =
        frontEnd.isIdeal()
            ? new IdealFrontEnd(image)
            : new AnalogFrontEnd(Circuit.of(frontEnd, image));
    byte[][] chips = modulator.chips(0);
    for (long window = 0; stimulus.hasNext(); window++) {
      short[] samples = image.requireWindow(stimulus.next());
      if (modulator.freshRows() && window > 0) {
        chips = modulator.chips(window);
      }
      measurements.accept(converter.convert(window, chips, samples));
    }
  }
}
