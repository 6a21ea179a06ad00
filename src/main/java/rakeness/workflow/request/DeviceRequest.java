package rakeness.workflow.request;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rakeness.board.Sampling;
import rakeness.board.SignalPath;
import rakeness.board.link.Baud;
import rakeness.design.Design;
import rakeness.device.BoardSettings;
import rakeness.device.Device;
import rakeness.device.DeviceSettings;
import rakeness.device.Devices;
import rakeness.device.OwnHardware;
import rakeness.device.Sharing;
import rakeness.frontend.FrontEnd;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/**
 * A device as a user names it.
 *
 * @param trace where a simulator writes its waveforms
 * @param phaseMicroseconds the length of an external front end's clock phases
 */
public record DeviceRequest(
    String name,
    FrontEndRequest frontEnd,
    @Nullable Path trace,
    int baud,
    SignalPath path,
    @Nullable Double phaseMicroseconds,
    OwnHardware own,
    Sharing sharing)
    implements DeviceSource {
  private static final double DEFAULT_PHASE_MICROSECONDS = 2;

  public static DeviceRequest of(String name) {
    return of(name, FrontEndRequest.IDEAL, SignalPath.STREAM);
  }

  public static DeviceRequest of(String name, FrontEndRequest frontEnd, SignalPath path) {
    return new DeviceRequest(
        name, frontEnd, null, Baud.DEFAULT, path, null, OwnHardware.NONE, Sharing.LOCAL);
  }

  /** The device that a user's own hardware calls for. */
  public static DeviceRequest of(OwnHardware own) {
    String name = Objects.requireNonNullElse(own.impliedDevice(), "model");
    return new DeviceRequest(
        name,
        FrontEndRequest.IDEAL,
        null,
        Baud.DEFAULT,
        SignalPath.STREAM,
        null,
        own,
        Sharing.LOCAL);
  }

  public DeviceRequest withSharing(Sharing other) {
    return new DeviceRequest(name, frontEnd, trace, baud, path, phaseMicroseconds, own, other);
  }

  @Override
  public Device open(Design design, @Nullable Double rateHz, Feedback feedback) {
    return open(design, frontEnd.readFor(design).at(rateHz), rateHz, feedback);
  }

  /** With another simulated front end than the one that was named. */
  public Device open(
      Design design, FrontEnd simulated, @Nullable Double rateHz, Feedback feedback) {
    BoardSettings board = new BoardSettings(baud, sampling(design, rateHz));
    Device device =
        Devices.open(name, new DeviceSettings(trace, simulated, board, own, sharing), feedback);
    try {
      device.prepare(design.image());
      return device;
    } catch (RuntimeException e) {
      device.close();
      throw e;
    }
  }

  @Override
  public boolean isLive() {
    return path != SignalPath.STREAM;
  }

  @Override
  public List<Path> filesRead() {
    return Stream.concat(frontEnd.files().stream(), own.files().stream()).toList();
  }

  @Override
  public List<Path> filesWritten() {
    return trace == null ? List.of() : List.of(trace);
  }

  private @Nullable Sampling sampling(Design design, @Nullable Double rateHz) {
    if (phaseMicroseconds != null && path != SignalPath.EXTERNAL) {
      throw new InputException("--phase belongs to --path external; give both, or neither.");
    }
    if (path == SignalPath.STREAM) {
      return null;
    }
    if (rateHz == null) {
      throw new InputException(
          "The design has no sample rate for the board to run at; give 'design' or 'capture' --rate.");
    }
    double phase = Objects.requireNonNullElse(phaseMicroseconds, DEFAULT_PHASE_MICROSECONDS);
    Sampling sampling = new Sampling(path, rateHz, 1e-6 * phase);
    sampling.require(design.image());
    return sampling;
  }
}
