package rakeness.workflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.bench.Netlist;
import rakeness.calibration.KnownStimulus;
import rakeness.capture.Playback;
import rakeness.chips.RomImage;
import rakeness.design.file.DesignFile;
import rakeness.frontend.Circuit;
import rakeness.frontend.FrontEnd;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.workflow.request.FrontEndRequest;
import rakeness.workflow.request.SignalInput;

/**
 * Writes one lane over one window as an ngspice netlist.
 *
 * @param input null for the windows that a calibration plays
 */
public record NetlistJob(
    DesignFile design,
    FrontEndRequest request,
    int lane,
    @Nullable SignalInput input,
    int window,
    Path output) {
  /** Gives the voltage that the model expects after the last chip. */
  public double run(Feedback feedback) {
    new FileGuard()
        .reads(design.path())
        .reads(request.files())
        .reads(input == null ? List.of() : input.files())
        .writes(output);
    RomImage image = design.design().image();
    InputException.requireRange("--lane", lane, 0, design.design().lanes() - 1);
    InputException.requireRange("--window", window, 0, Integer.MAX_VALUE);
    FrontEnd frontEnd = request.readFor(design.design());
    short[] samples =
        input == null ? new KnownStimulus(image).window(window) : read(input, feedback);
    AtomicFile.writeString(output, Netlist.of(frontEnd, image, lane, window, samples));
    Circuit circuit = Circuit.of(frontEnd, image);
    if (circuit.inputOffset() != 0) {
      feedback.warn("The netlist has no input_offset, and the expected voltage leaves it out too.");
    }
    double[] outputs =
        circuit.recurrence(lane).outputs(image.modulator().chips(window, lane), samples);
    if (Arrays.stream(outputs).anyMatch(level -> Math.abs(level) >= circuit.rail())) {
      feedback.warn("A device would saturate in this window, and the netlist has no rails.");
    }
    return frontEnd.fullScaleVolts() * outputs[outputs.length - 1];
  }

  private short[] read(SignalInput signal, Feedback feedback) {
    Playback playback = signal.playback(design, window + 1L, feedback);
    InputException.requireRange("--window", window, 0, playback.windows() - 1.0);
    short[] samples = new short[design.design().windowLength()];
    playback.read(
        playback.windows(),
        played -> {
          played.forEachRemaining(each -> System.arraycopy(each, 0, samples, 0, samples.length));
          if (played.hasGap(window)) {
            throw new InputException(
                signal.name() + " has a gap in that window; give another --window.");
          }
        });
    return samples;
  }
}
