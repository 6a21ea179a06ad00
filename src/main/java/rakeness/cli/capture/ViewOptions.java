package rakeness.cli.capture;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rakeness.cli.options.CalibrationOptions;
import rakeness.decode.choice.DecoderChoice;
import rakeness.support.InputException;
import rakeness.workflow.request.DecodingRequest;

/** The flags of every command that serves the view. */
public final class ViewOptions {
  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The view's port on 127.0.0.1 (default: 7253 if it is free; 0 for any).")
  public @Nullable Integer port;

  @Option(
      names = "--decoder",
      paramLabel = "NAME",
      description =
          "The view's decoder: mixture (the default), or another of 'rakeness reconstruct'.")
  DecoderChoice.@Nullable Kind decoder;

  @Option(
      names = "--basis",
      paramLabel = "NAME_OR_FILE",
      description = "The basis of a sparse decoder, as for 'rakeness reconstruct'.")
  @Nullable String basis;

  @Mixin CalibrationOptions calibration;

  public DecodingRequest decoding() {
    return DecodingRequest.of(
        new DecoderChoice(
            Objects.requireNonNullElse(decoder, DecoderChoice.Kind.MIXTURE), basis, false),
        calibration.path);
  }

  /** For a command that was not given --view. */
  public void requireNone() {
    if (port != null || decoder != null || basis != null || calibration.path != null) {
      throw new InputException(
          "--port, --decoder, --basis and --calibration belong to --view; add it, or leave them out.");
    }
  }
}
