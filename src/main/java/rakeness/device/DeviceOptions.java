package rakeness.device;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import rakeness.frontend.FrontEnd;

/**
 * Settings for opening a device. Start from {@link #DEFAULT}.
 *
 * @param trace where a simulator writes its waveforms, as .fst or .vcd
 * @param frontEnd what a simulated device integrates with
 */
public record DeviceOptions(@Nullable Path trace, FrontEnd frontEnd, BoardOptions board) {
  public static final DeviceOptions DEFAULT =
      new DeviceOptions(null, FrontEnd.IDEAL, BoardOptions.DEFAULT);

  public DeviceOptions withTrace(@Nullable Path file) {
    return new DeviceOptions(file, frontEnd, board);
  }

  public DeviceOptions withFrontEnd(FrontEnd newFrontEnd) {
    return new DeviceOptions(trace, newFrontEnd, board);
  }

  public DeviceOptions withBoard(BoardOptions newBoard) {
    return new DeviceOptions(trace, frontEnd, newBoard);
  }
}
