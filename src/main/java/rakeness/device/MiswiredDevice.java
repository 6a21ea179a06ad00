package rakeness.device;

import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import rakeness.chips.Generator;
import rakeness.chips.IidGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.frontend.FrontEnd;
import rakeness.frontend.WindowCodes;
import rakeness.frontend.Wiring;
import rakeness.numeric.Matrix;
import rakeness.support.InputException;

/**
 * A simulated device on a board that is wired wrong. Faults in the chips go into the image that it
 * runs, and those of the multiplexer and the ADC's word act on its codes.
 */
public record MiswiredDevice(Device device, FrontEnd faulty) implements LiveDevice {
  @Override
  public String name() {
    return device.name();
  }

  @Override
  public List<String> frontEnd() {
    return faulty.provenance();
  }

  @Override
  public long linkFaults() {
    return device.linkFaults();
  }

  @Override
  public void run(RomImage image, Iterator<short[]> stimulus, Consumer<WindowCodes> measurements) {
    device.run(loaded(image), stimulus, misread(image, measurements));
  }

  @Override
  public void listen(
      RomImage image, long windows, BooleanSupplier stop, Consumer<WindowCodes> measurements) {
    ((LiveDevice) device).listen(loaded(image), windows, stop, misread(image, measurements));
  }

  @Override
  public void close() {
    device.close();
  }

  private RomImage loaded(RomImage image) {
    Modulator modulator = image.modulator();
    Wiring wiring = faulty.wiring().wiring(modulator);
    if (faulty.wiring().wrongRows()) {
      boolean stored = modulator.generator() instanceof StoredRows;
      modulator =
          with(
              modulator, stored ? new IidGenerator() : modulator.generator(), modulator.seed() + 1);
    }
    if (wiring.chipShift() != 0 || wiring.chipsReversed()) {
      if (modulator.freshRows()) {
        throw new InputException(
            faulty.name()
                + ": chip_shift and chips_reversed need a design with fixed rows; take them out.");
      }
      Matrix rows =
          Wiring.straight(modulator.lanes())
              .withChips(wiring.chipShift(), wiring.chipsReversed())
              .rows(modulator, 0);
      byte[][] chips = new byte[rows.rows()][rows.columns()];
      for (int lane = 0; lane < chips.length; lane++) {
        for (int chip = 0; chip < rows.columns(); chip++) {
          chips[lane][chip] = (byte) (rows.get(lane, chip) > 0 ? 1 : -1);
        }
      }
      modulator = with(modulator, new StoredRows(chips), modulator.seed());
    }
    return new RomImage(modulator, image.adcBits(), image.gainShift());
  }

  private static Modulator with(Modulator old, Generator generator, int seed) {
    return new Modulator(
        old.windowLength(), old.lanes(), generator, seed, old.freshRows(), old.binary());
  }

  private Consumer<WindowCodes> misread(RomImage image, Consumer<WindowCodes> sink) {
    Wiring wiring = faulty.wiring().wiring(image.modulator());
    int top = (1 << (image.adcBits() - 1)) - 1;
    return made -> {
      short[] codes = new short[made.codes().length];
      short[] saturatedAt = new short[codes.length];
      for (int place = 0; place < codes.length; place++) {
        int lane = wiring.rowAt().get(place);
        codes[place] =
            (short)
                wiring
                    .word()
                    .apply(Math.min(top, wiring.sign(place) * made.codes()[lane]), image.adcBits());
        saturatedAt[place] = made.saturatedAt()[lane];
      }
      sink.accept(new WindowCodes(made.window(), codes, saturatedAt));
    };
  }

  @Override
  public void prepare(RomImage image) {
    device.prepare(loaded(image));
  }
}
