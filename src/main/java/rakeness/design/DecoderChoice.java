package rakeness.design;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.decode.Decoder;
import rakeness.decode.L1Decoder;
import rakeness.decode.MixtureDecoder;
import rakeness.decode.OmpDecoder;
import rakeness.decode.basis.Dictionaries;
import rakeness.decode.basis.Dictionary;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Workers;

/**
 * A decoder as a user names it, which a design's signals turn into a working one.
 *
 * @param basis for the sparse decoders; null for the default
 */
public record DecoderChoice(Kind kind, @Nullable String basis) {

  /** The decoders. */
  public enum Kind {
    AUTO,
    MIXTURE,
    LINEAR,
    L1,
    OMP
  }

  public DecoderChoice {
    if (basis != null && List.of(Kind.AUTO, Kind.MIXTURE, Kind.LINEAR).contains(kind)) {
      throw new InputException(
          Text.format(
              "The %s decoder uses the design's prior and no basis; leave out --basis, or add"
                  + " --decoder l1.",
              Text.name(kind)));
    }
  }

  public static DecoderChoice of(Kind kind) {
    return new DecoderChoice(kind, null);
  }

  public Decoder create(SignalModel signal, Workers workers, Feedback feedback) {
    return switch (kind) {
      case AUTO, MIXTURE -> new MixtureDecoder(signal.prior());
      case LINEAR -> new MixtureDecoder(signal.prior().linear());
      case L1 -> new L1Decoder(dictionary(signal));
      case OMP -> new OmpDecoder(dictionary(signal));
    };
  }

  private Dictionary dictionary(SignalModel signal) {
    List<Integer> shape = signal.info().frameShape();
    return Dictionaries.named(
        basis == null ? "sym6" : basis, shape.isEmpty() ? List.of(signal.windowLength()) : shape);
  }
}
