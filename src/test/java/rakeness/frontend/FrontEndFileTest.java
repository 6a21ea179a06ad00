package rakeness.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.chips.IidGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.support.InputException;

class FrontEndFileTest {
  private static final RomImage IMAGE =
      new RomImage(new Modulator(256, 64, new IidGenerator(), 1, false, false), 12, 5);

  @TempDir Path folder;

  @Test
  void readsTheFirstVersionsFile() {
    FrontEnd frontEnd = FrontEnd.named("src/test/resources/frontend/version1.frontend");
    Circuit circuit = Circuit.of(frontEnd, IMAGE);
    assertThat(frontEnd.seed()).isEqualTo(7);
    assertThat(circuit.rail()).isCloseTo(1.35 / 1.5, withinPercentage(1e-9));
    assertThat(circuit.lanes().get(0).inverseGain()).isCloseTo(1e-3, withinPercentage(1e-9));
    assertThat(circuit.lanes().get(0).injection())
        .isCloseTo(0.1e-15 / (32 * 50e-15) / 1.5, withinPercentage(1e-9));
    assertThat(circuit.adc().offset()).isCloseTo(-3.0 / 2048, withinPercentage(1e-9));
    assertThat(frontEnd.deadLanes()).containsExactly(3, 17);
    // The file sets each of the 23 keys that the first release had.
    assertThat(frontEnd.settings()).hasSize(23);
  }

  @Test
  void harshIsAsHarshAsPromised() {
    FrontEnd harsh = FrontEnd.named("harsh");
    assertThat(harsh.settings())
        .contains("mismatch = 2 %", "droop = 5 %", "offset = 2 %", "injection = 2 %");
    assertThat(Circuit.of(harsh, IMAGE).lanes()).allMatch(lane -> lane.inverseGain() >= 1e-3);
    assertThat(FrontEnd.named("ideal").at(360.0).isIdeal()).isTrue();
  }

  @Test
  void theSeedAloneDecidesTheDraws() {
    FrontEnd harsh = FrontEnd.named("harsh");
    Circuit first = Circuit.of(harsh, IMAGE);
    assertThat(Circuit.of(FrontEnd.named("harsh"), IMAGE)).isEqualTo(first);
    assertThat(Circuit.of(harsh.withSeed(2), IMAGE).lanes())
        .doesNotContainAnyElementsOf(first.lanes());
    assertThat(Circuit.of(harsh.with("droop", "0 %"), IMAGE).lanes().get(9).offset())
        .isEqualTo(first.lanes().get(9).offset());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void readsWhatEditorsSave(String charset) throws IOException {
    String text = "preset = \"Typical\"\r\n\r\n\tOffset=250\u00a0\u00b5V  # σ\r\n";
    Path file = Files.write(folder.resolve("a"), text.getBytes(Charset.forName(charset)));
    FrontEnd frontEnd = FrontEnd.named(file.toString());
    assertThat(frontEnd.get(Parameter.OFFSET).value()).isCloseTo(250e-6, withinPercentage(1e-9));
    assertThat(frontEnd.settings()).contains("amplifier_gain = 80 dB");
  }

  @Test
  void itsSettingsReadBackAsTheSameCircuit() throws IOException {
    FrontEnd frontEnd = FrontEnd.named("harsh").at(360.0).with("stuck_lanes", "4 2");
    Path file = Files.write(folder.resolve("copy"), frontEnd.settings());
    assertThat(Circuit.of(FrontEnd.named(file.toString()), IMAGE))
        .isEqualTo(Circuit.of(frontEnd, IMAGE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "mismach = 2 %|line 2: 'mismach' is no front-end key",
        "offset = 2 pF|offset cannot be '2 pF'; give it in V or %",
        "offset = 2|offset cannot be '2'; give it in V or %",
        "temperature = 27 C|give it in K",
        "mismatch = 0,5 %|a point for decimals",
        "mismatch = NaN %|mismatch cannot be",
        "sampling_capacitance = -1 pF|sampling_capacitance cannot be '-1 pF'",
        "droop = 100 %|give a value from 0 % to 99 %",
        "amplifier_gain = 3 dB|give 20 dB or more",
        "seed = 2|seed is set twice",
        "preset = harsh|put it first",
        "version = 2|upgrade rakeness",
        "droop 5 %|is no setting",
        "dead_lanes = 64|dead_lanes names lane 64",
        "rail = 1.2 V|rail is 1.2 V, beyond the full scale of 1 V",
        "leakage = 1 TOhm|leakage needs a clock"
      })
  void refusesByName(String line, String message) throws IOException {
    Path file = Files.write(folder.resolve("bad.frontend"), List.of("seed = 1", line));
    assertThatThrownBy(() -> Circuit.of(FrontEnd.named(file.toString()), IMAGE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bad.frontend", message);
  }
}
