package rakeness.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.chips.IidGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.device.Device;
import rakeness.device.DeviceSettings;
import rakeness.device.Devices;
import rakeness.frontend.FrontEnd;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** The HDL against ngspice, which knows only switches, capacitors and an amplifier. */
class NetlistTest {
  private static final int CHIPS = 256;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "amplifier_gain=46 dB,leakage=2 TOhm",
        "amplifier_gain=54 dB,leakage=4 TOhm,offset=3 mV,injection=0.2 fC,settling_error=2 %,mismatch=5 %"
      })
  void theHdlFollowsNgspiceWithinATenthOfAPercent(String settings, @TempDir Path folder)
      throws IOException, InterruptedException {
    FrontEnd frontEnd = FrontEnd.IDEAL.at(360.0).with("sampling_capacitance", "100 fF");
    for (String setting : settings.split(",", -1)) {
      frontEnd = frontEnd.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    byte[] chips = image(CHIPS).modulator().chips(0, 0);
    short[] samples = new short[CHIPS];
    for (int chip = 0; chip < CHIPS; chip++) {
      samples[chip] =
          (short) (chips[chip] * 4500 * Math.cos(chip / 70.0) + 6000 * Math.sin(chip / 9.0));
    }
    double[] spice = ngspice(folder, Netlist.of(frontEnd, image(CHIPS), 0, 0, samples));
    assertThat(spice).hasSize(CHIPS);
    assertThat(Arrays.stream(spice).max().orElseThrow()).isGreaterThan(0.4);

    // The ADC reads only a window's end, so shorter windows show the way there.
    Device hdl =
        Devices.open("verilator", DeviceSettings.DEFAULT.withFrontEnd(frontEnd), Feedback.NONE);
    double[] worst = {0};
    double idealMiss = 0;
    for (int length = 8; length <= CHIPS; length += 8) {
      double expected = spice[length - 1];
      hdl.run(
          image(length),
          List.of(Arrays.copyOf(samples, length)).iterator(),
          each -> worst[0] = Math.max(worst[0], Math.abs(each.codes()[0] / 32768.0 - expected)));
      double ideal = 0;
      for (int chip = 0; chip < length; chip++) {
        ideal += chips[chip] * samples[chip] / (double) image(length).rail();
      }
      idealMiss = Math.max(idealMiss, Math.abs(ideal - expected));
    }
    System.out.println(
        Text.format(
            "From ngspice, in %% of full scale: HDL %.4f, ideal %.2f",
            100 * worst[0], 100 * idealMiss));
    assertThat(worst[0]).isLessThan(1e-3);
    assertThat(idealMiss).isGreaterThan(0.03);
  }

  private static RomImage image(int length) {
    return new RomImage(new Modulator(length, 1, new IidGenerator(), 1, false, false), 16, 4);
  }

  private static double[] ngspice(Path folder, String netlist)
      throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("lane.cir"), netlist);
    Process process =
        new ProcessBuilder("ngspice", "-b", file.toString()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return Pattern.compile("after\\d+\\s*=\\s*(\\S+)")
        .matcher(output)
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(1)))
        .toArray();
  }
}
