package rakeness.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import rakeness.frontend.Measurement;
import rakeness.rom.RomImage;

/** Runs devices and compares them with the model. */
public final class Codes {
  private Codes() {}

  public static List<Measurement> of(Device device, RomImage image, List<short[]> windows) {
    List<Measurement> measurements = new ArrayList<>();
    device.run(image, windows.iterator(), measurements::add);
    return measurements;
  }

  /** Gives the device's measurements once they have proved equal to the model's. */
  static List<Measurement> assertLikeModel(Device device, RomImage image, List<short[]> windows) {
    List<Measurement> actual = of(device, image, windows);
    List<Measurement> expected = of(new ModelDevice(), image, windows);
    assertThat(actual).hasSameSizeAs(windows);
    for (int window = 0; window < windows.size(); window++) {
      assertSame(actual.get(window), expected.get(window), image);
    }
    return actual;
  }

  public static void assertSame(Measurement actual, Measurement expected, RomImage image) {
    String what = "window " + expected.window() + " of " + image;
    assertThat(actual.window()).as(what).isEqualTo(expected.window());
    assertThat(actual.codes()).as(what).isEqualTo(expected.codes());
    assertThat(actual.saturatedAt()).as(what).isEqualTo(expected.saturatedAt());
  }
}
