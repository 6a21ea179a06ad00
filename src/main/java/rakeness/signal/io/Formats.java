package rakeness.signal.io;

import java.nio.file.Path;
import java.util.Optional;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.npy.NpyHeader;
import rakeness.signal.io.npy.NpyReader;
import rakeness.signal.io.text.TextReader;
import rakeness.signal.io.wfdb.WfdbReader;
import rakeness.support.Feedback;

/** Tells a file's format by its content, and hands it to that format's reader. */
final class Formats {
  private Formats() {}

  static SignalFile read(Path path, ReadOptions options, Feedback feedback) {
    Optional<Path> header = WfdbReader.headerFor(path);
    if (header.isPresent()) {
      return WfdbReader.read(header.get(), feedback);
    }
    InputFile file = InputFile.of(path);
    return NpyHeader.matches(file.bytes(0, 8))
        ? NpyReader.read(file, options.arrangement())
        : TextReader.read(file, options.arrangement());
  }
}
