package rakeness.signal.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.edf.EdfReader;
import rakeness.signal.io.image.IdxReader;
import rakeness.signal.io.image.PngReader;
import rakeness.signal.io.mat.MatReader;
import rakeness.signal.io.npy.NpyHeader;
import rakeness.signal.io.npy.NpyReader;
import rakeness.signal.io.text.TextReader;
import rakeness.signal.io.wav.WavReader;
import rakeness.signal.io.wfdb.WfdbReader;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** Tells a file's format by its content, and hands it to that format's reader. */
final class Formats {
  /** The formats that consist of one file. */
  enum Format {
    NPY,
    EDF,
    WAV,
    MAT,
    PNG,
    IDX,
    TEXT
  }

  /** The first bytes of files that people may try, and what to do with each instead. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "PK\3\4", "a zip archive, such as .xlsx or .npz; unpack it, or save the sheet as CSV",
          "\320\317\21\340", "an Excel workbook; save the sheet as CSV",
          "\211HDF", "HDF5, which is not read; save the data set as .npy",
          "TDSm", "TDMS, which is not read; export it as CSV",
          "fLaC", "FLAC audio, which is not read; convert it to WAV",
          "OggS", "Ogg audio, which is not read; convert it to WAV",
          "ID3\3", "MP3 audio, which is not read; convert it to WAV",
          "\377\330\377", "a JPEG image, which is not read; convert it to PNG",
          "\3757zXZ", "packed with xz; unpack it, or pack it with gzip",
          "\37\213\10", "packed with gzip twice; unpack it once");

  private static final Map<String, String> BINARY_EXTENSIONS =
      Map.of("npy", "NumPy", "edf", "EDF", "bdf", "BDF", "wav", "WAV", "png", "PNG", "idx", "IDX");

  private Formats() {}

  static SignalFile read(Path path, ReadOptions options, Feedback feedback) {
    Optional<Path> header = WfdbReader.headerFor(path);
    if (header.isPresent()) {
      return WfdbReader.read(header.get(), feedback);
    }
    if (Files.isDirectory(path)) {
      List<Path> pictures = Folders.pictures(path);
      if (pictures.isEmpty()) {
        throw new InputException(path + " is a folder without PNG images; name one file in it.");
      }
      return PngReader.read(pictures, feedback);
    }
    InputFile file = InputFile.of(path);
    return switch (of(file)) {
      case NPY -> NpyReader.read(file, options.arrangement());
      case EDF -> EdfReader.read(file, feedback);
      case WAV -> WavReader.read(file, feedback);
      case MAT -> MatReader.read(file, options.channel(), options.arrangement());
      case PNG -> PngReader.read(List.of(path), feedback);
      case IDX -> IdxReader.read(file, options.arrangement());
      case TEXT ->
          TextReader.read(
              file,
              options.text(),
              options.channel(),
              options.arrangement(),
              options.rateHz() != null,
              feedback);
    };
  }

  static Format of(InputFile file) {
    byte[] start = file.bytes(0, 256);
    if (start.length == 0) {
      throw file.refusal("is empty; give a file with a signal in it.");
    }
    Optional<Format> marked = marked(start);
    if (marked.isPresent()) {
      return marked.get();
    }
    FOREIGN.forEach(
        (magic, advice) -> {
          if (InputFile.holds(start, 0, magic)) {
            throw file.refusal("is %s.", advice);
          }
        });
    String extension = InputFile.extension(file.path());
    if (BINARY_EXTENSIONS.containsKey(extension)) {
      throw file.refusal(
          "does not begin as %s files do; copy it again, or correct its extension.",
          BINARY_EXTENSIONS.get(extension));
    }
    // MATLAB's version 4 has no mark, and its reader says so.
    return extension.equals("mat") ? Format.MAT : Format.TEXT;
  }

  private static Optional<Format> marked(byte[] start) {
    if (NpyHeader.matches(start)) {
      return Optional.of(Format.NPY);
    } else if (EdfReader.matches(start)) {
      return Optional.of(Format.EDF);
    } else if (WavReader.matches(start)) {
      return Optional.of(Format.WAV);
    } else if (MatReader.matches(start)) {
      return Optional.of(Format.MAT);
    } else if (PngReader.matches(start)) {
      return Optional.of(Format.PNG);
    }
    return IdxReader.matches(start) ? Optional.of(Format.IDX) : Optional.empty();
  }
}
