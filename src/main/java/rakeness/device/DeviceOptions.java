package rakeness.device;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Settings for opening a device. Start from {@link #DEFAULT}.
 *
 * @param trace where a simulator writes its waveforms, as .fst or .vcd
 */
public record DeviceOptions(@Nullable Path trace) {
  public static final DeviceOptions DEFAULT = new DeviceOptions(null);

  public DeviceOptions withTrace(@Nullable Path file) {
    return new DeviceOptions(file);
  }
}
