package rakeness.device;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import rakeness.frontend.FrontEnd;

/**
 * Settings for opening a device. Start from {@link #DEFAULT}.
 *
 * @param trace where a simulator writes its waveforms, as .fst or .vcd
 * @param frontEnd what a simulated device integrates with, and at what rate
 */
public record DeviceSettings(
    @Nullable Path trace,
    FrontEnd frontEnd,
    BoardSettings board,
    OwnHardware own,
    Sharing sharing) {
  public static final DeviceSettings DEFAULT =
      new DeviceSettings(
          null, FrontEnd.IDEAL, BoardSettings.DEFAULT, OwnHardware.NONE, Sharing.LOCAL);

  public DeviceSettings withTrace(@Nullable Path file) {
    return new DeviceSettings(file, frontEnd, board, own, sharing);
  }

  public DeviceSettings withFrontEnd(FrontEnd newFrontEnd) {
    return new DeviceSettings(trace, newFrontEnd, board, own, sharing);
  }
}
