package rakeness.workflow.board;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import rakeness.board.Sampling;
import rakeness.board.SignalPath;
import rakeness.board.StoredDesign;
import rakeness.board.gateware.FlashPlan;
import rakeness.board.gateware.Target;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * How a board is to run a design from power-up. Null stands for a flag that was not given.
 *
 * @param rateHz the sample rate, where the design has none
 */
public record StandaloneRequest(
    SignalPath path, @Nullable Double rateHz, @Nullable Double phaseMicroseconds) {
  StoredDesign resolve(@Nullable Path designFile, Target target) {
    if (designFile == null) {
      throw new InputException("--standalone needs the design to store; give X.design as well.");
    }
    if (path == SignalPath.STREAM) {
      throw new InputException(
          "A standalone board has no host to stream from; give --path ad1 or external.");
    }
    Design design = DesignFile.read(designFile).design();
    Double designed = design.signal().info().sampleRateHz();
    if (designed != null && rateHz != null && !designed.equals(rateHz)) {
      throw new InputException(
          Text.format(
              "The design is for %s Hz; leave out --rate, or make a design for %s Hz.",
              Text.number(designed), Text.number(rateHz)));
    }
    Sampling sampling =
        Sampling.of(path, designed != null ? designed : rateHz, phaseMicroseconds, design.image());
    StoredDesign stored = new StoredDesign(design.image(), sampling);
    FlashPlan.requireRuns(target, stored);
    return stored;
  }
}
