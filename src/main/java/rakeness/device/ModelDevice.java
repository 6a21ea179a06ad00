package rakeness.device;

import java.util.Iterator;
import java.util.function.Consumer;
import rakeness.chips.Modulator;
import rakeness.frontend.IdealFrontEnd;
import rakeness.frontend.Measurement;
import rakeness.rom.RomImage;

/** The converter in Java alone: the twin against which the HDL and the board are checked. */
public final class ModelDevice implements Device {
  static final String NAME = "model";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void run(RomImage image, Iterator<short[]> stimulus, Consumer<Measurement> measurements) {
    Modulator modulator = image.modulator();
    IdealFrontEnd frontEnd = new IdealFrontEnd(image);
    byte[][] chips = modulator.chips(0);
    for (long window = 0; stimulus.hasNext(); window++) {
      short[] samples = image.requireWindow(stimulus.next());
      if (modulator.freshRows() && window > 0) {
        chips = modulator.chips(window);
      }
      measurements.accept(frontEnd.convert(window, chips, samples));
    }
  }
}
