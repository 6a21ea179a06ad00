package rakeness.device;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import rakeness.chips.RomImage;
import rakeness.frontend.WindowCodes;

/** A device with an input of its own. */
public interface LiveDevice extends Device {

  /**
   * Loads the image and converts that input. Windows that are lost are left out.
   *
   * @param windows the run ends before the window of this index
   * @param stop asked many times a second; the run ends once it says so
   * @param measurements called on the caller's thread, in rising order of window
   */
  void listen(
      RomImage image, long windows, BooleanSupplier stop, Consumer<WindowCodes> measurements);
}
