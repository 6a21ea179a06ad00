package rakeness.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import rakeness.chips.RomImage;
import rakeness.frontend.WindowCodes;

/** Runs devices and compares them with the model. */
public final class Codes {
  private Codes() {}

  public static List<WindowCodes> of(Device device, RomImage image, List<short[]> windows) {
    List<WindowCodes> measurements = new ArrayList<>();
    device.run(image, windows.iterator(), measurements::add);
    return measurements;
  }

  /** Gives the device's measurements once they have proved equal to the model's. */
  static List<WindowCodes> assertLikeModel(Device device, RomImage image, List<short[]> windows) {
    List<WindowCodes> actual = of(device, image, windows);
    List<WindowCodes> expected = of(new ModelDevice(), image, windows);
    assertThat(actual).hasSameSizeAs(windows);
    for (int window = 0; window < windows.size(); window++) {
      assertSame(actual.get(window), expected.get(window), image);
    }
    return actual;
  }

  public static void assertSame(WindowCodes actual, WindowCodes expected, RomImage image) {
    String what = "window " + expected.window() + " of " + image;
    assertThat(actual.window()).as(what).isEqualTo(expected.window());
    assertThat(actual.codes()).as(what).isEqualTo(expected.codes());
    assertThat(actual.saturatedAt()).as(what).isEqualTo(expected.saturatedAt());
  }
}
