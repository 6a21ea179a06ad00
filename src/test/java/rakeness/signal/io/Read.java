package rakeness.signal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import rakeness.signal.Recording;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.support.InputException;

/** One channel read whole, with the notes that reading it gave. */
record Read(SignalInfo info, double[] values, List<String> notes) {

  static Read of(Path path) {
    return of(path, ReadOptions.DEFAULTS);
  }

  static Read of(Path path, Object channel) {
    return of(path, ReadOptions.DEFAULTS.withChannel(channel.toString()));
  }

  static Read of(Path path, ReadOptions options) {
    List<String> notes = new ArrayList<>();
    try (SampleSource source = Signals.open(path, options, notes::add)) {
      double[] values = Recording.read(source).samples();
      assertThat(source.length()).isEqualTo(values.length);
      return new Read(source.info(), values, notes);
    }
  }

  /** Reads with these flags of convert. */
  static Read with(Path path, String flags) {
    return of(path, FaultsTest.options(flags));
  }

  static String refusal(Path path) {
    return refusal(path, ReadOptions.DEFAULTS);
  }

  static String refusal(Path path, Object channel) {
    return refusal(path, ReadOptions.DEFAULTS.withChannel(channel.toString()));
  }

  /** The message of a read that must be refused, which has a cause and a remedy. */
  static String refusal(Path path, ReadOptions options) {
    InputException refusal = catchThrowableOfType(InputException.class, () -> of(path, options));
    assertThat(refusal)
        .as("the refusal of %s", path)
        .hasMessageContaining("; ")
        .hasMessageEndingWith(".");
    return refusal.getMessage();
  }

  String note() {
    return String.join("\n", notes);
  }
}
