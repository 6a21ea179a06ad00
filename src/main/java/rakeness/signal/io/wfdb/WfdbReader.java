package rakeness.signal.io.wfdb;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rakeness.signal.io.core.Channel;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.Values;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** Reads PhysioNet's WFDB records: a text header, and the signal files that it names. */
public final class WfdbReader {
  static final String FORMAT = "WFDB";

  private WfdbReader() {}

  public static SignalFile read(Path headerFile, Feedback feedback) {
    WfdbHeader header = WfdbHeader.read(headerFile);
    if (!header.segments().isEmpty()) {
      return SegmentedRecord.read(header, feedback);
    }
    List<String> details =
        header.signals().stream()
            .map(signal -> signal.fileName() + " in format " + signal.format())
            .distinct()
            .toList();
    return new SignalFile(FORMAT, channels(header, header.frames(), feedback), true, details, null);
  }

  /** The header meant by a path: the header itself, the bare record name, or a signal file. */
  public static Optional<Path> headerFor(Path path) {
    if (InputFile.extension(path).equals("hea")) {
      return Optional.of(path);
    }
    boolean bare = !Files.isRegularFile(path);
    String name = bare ? String.valueOf(path.getFileName()) : InputFile.stem(path);
    return Stream.of(".hea", ".HEA", ".hea.gz")
        .map(extension -> path.resolveSibling(name + extension))
        .filter(Files::isRegularFile)
        .filter(header -> bare || parts(header).contains(path))
        .findFirst();
  }

  /** The signal files and segment headers that a header names, or none if it is unreadable. */
  public static Set<Path> parts(Path headerFile) {
    try {
      WfdbHeader header = WfdbHeader.read(headerFile);
      return Stream.concat(
              header.signals().stream().map(WfdbHeader.Signal::fileName),
              header.segments().stream().map(segment -> segment.name() + ".hea"))
          .map(header::sibling)
          .collect(Collectors.toSet());
    } catch (InputException reportedWhenTheRecordIsOpened) {
      return Set.of();
    }
  }

  /** The channels of an ordinary record. A length of 0 is taken from the files. */
  static List<Channel> channels(WfdbHeader header, long statedFrames, Feedback feedback) {
    List<StoredSignal> signals = StoredSignal.of(header);
    long inFiles = signals.stream().mapToLong(StoredSignal::framesInFile).min().orElse(0);
    long frames = statedFrames > 0 ? statedFrames : inFiles;
    if (frames > inFiles && !signals.isEmpty()) {
      throw header
          .file()
          .refusal(
              "has %d samples per signal where its record says %d; copy the record again.",
              inFiles, frames);
    }
    List<Channel> channels = new ArrayList<>();
    for (StoredSignal stored : signals) {
      Supplier<Values> values =
          () -> new WfdbValues(stored, frames, header.frames() == frames, feedback);
      channels.add(channel(header, stored.signal(), frames, values));
    }
    return channels;
  }

  /** A signal with several samples per frame keeps them all, at its own higher rate. */
  static Channel channel(
      WfdbHeader header, WfdbHeader.Signal signal, long frames, Supplier<Values> values) {
    Limits.SAMPLES.check(header.file(), (double) frames * signal.perFrame());
    return new Channel(
        signal.name(),
        signal.unit(),
        header.frameRateHz() * signal.perFrame(),
        List.of(),
        frames * signal.perFrame(),
        values);
  }
}
