package rakeness.signal.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import rakeness.signal.io.core.Arrangement;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.Zip;
import rakeness.signal.io.edf.EdfReader;
import rakeness.signal.io.flac.Flac;
import rakeness.signal.io.hdf5.Hdf5Reader;
import rakeness.signal.io.image.IdxReader;
import rakeness.signal.io.image.PngReader;
import rakeness.signal.io.mat.MatReader;
import rakeness.signal.io.mat.OctaveText;
import rakeness.signal.io.npy.NpyHeader;
import rakeness.signal.io.npy.NpyReader;
import rakeness.signal.io.sheet.Workbook;
import rakeness.signal.io.text.TextReader;
import rakeness.signal.io.text.rows.Spacing;
import rakeness.signal.io.trace.SpiceReader;
import rakeness.signal.io.trace.VcdReader;
import rakeness.signal.io.variables.Workspace;
import rakeness.signal.io.wav.WavReader;
import rakeness.signal.io.wfdb.WfdbReader;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** Tells a file's format by its content, and hands it to that format's reader. */
final class Formats {
  /** The formats that consist of one file, in the order in which they are tried. */
  enum Format {
    NPY,
    EDF,
    WAV,
    FLAC,
    MAT,
    HDF5,
    ZIP,
    PNG,
    IDX,
    SPICE,
    VCD,
    TEXT
  }

  /** The first bytes of files that people may try, and what to do with each instead. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\320\317\21\340",
          "an Excel workbook of the old kind, or one with a password; save it as .xlsx without one",
          "Octave-1-",
          "in Octave's own binary format, which is not read; save it with -v7",
          "TDSm",
          "TDMS, which is not read; export it as CSV",
          "OggS",
          "Ogg audio, which is not read; convert it to WAV",
          "ID3\3",
          "MP3 audio, which is not read; convert it to WAV",
          "\377\330\377",
          "a JPEG image, which is not read; convert it to PNG",
          "\3757zXZ",
          "packed with xz; unpack it, or pack it with gzip",
          "\37\213\10",
          "packed with gzip twice; unpack it once");

  private static final Map<String, String> BINARY_EXTENSIONS =
      Map.of(
          "npy", "NumPy", "npz", "NumPy", "edf", "EDF", "bdf", "BDF", "wav", "WAV", "flac", "FLAC",
          "png", "PNG", "idx", "IDX");

  private Formats() {}

  static SignalFile read(Path path, ReadOptions options, Feedback feedback) {
    return read(path, options, false, feedback);
  }

  /** Reads a file, and keeps uneven times of text if the caller will choose a rate for them. */
  static SignalFile read(Path path, ReadOptions options, boolean keepTimes, Feedback feedback) {
    Arrangement arrangement = options.arrangement();
    RawFormat raw = options.raw();
    if (raw != null) {
      return raw.read(InputFile.raw(path), arrangement, feedback);
    }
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
    refuseCapture(path);
    InputFile file = InputFile.of(path);
    Spacing spacing =
        options.rateHz() != null
            ? Spacing.GIVEN
            : options.resampleHz() != null
                ? Spacing.RESAMPLED
                : keepTimes ? Spacing.KEPT : Spacing.EVEN;
    Function<InputFile, SignalFile> table =
        text ->
            TextReader.read(
                text, options.text(), options.channel(), arrangement, spacing, feedback);
    Function<Workspace, SignalFile> signals =
        workspace -> workspace.signals(options.channel(), arrangement, feedback);
    return switch (of(file)) {
      case NPY -> NpyReader.read(file, arrangement);
      case EDF -> EdfReader.read(file, feedback);
      case WAV -> WavReader.read(file, feedback);
      case FLAC -> Flac.of(file).signals();
      case MAT -> signals.apply(MatReader.read(file));
      case HDF5 -> signals.apply(Hdf5Reader.read(file, false));
      case ZIP ->
          unzip(file, signals, sheets -> Workbook.read(sheets, options.channel(), table, feedback));
      case PNG -> PngReader.read(List.of(path), feedback);
      case IDX -> IdxReader.read(file, arrangement);
      case SPICE -> SpiceReader.read(file, feedback);
      case VCD -> VcdReader.read(file, options.text().timeColumn(), feedback);
      case TEXT -> table.apply(file);
    };
  }

  /** Hands a zip archive on as the arrays of an .npz file or as the sheets of a workbook. */
  static <T> T unzip(
      InputFile file, Function<Workspace, T> arrays, Function<Map<String, InputFile>, T> sheets) {
    try (Zip zip = new Zip(file)) {
      Map<String, InputFile> entries = zip.entries();
      if (NpyReader.isArchive(entries.keySet())) {
        return arrays.apply(NpyReader.archive(file, entries));
      }
      if (Workbook.matches(entries.keySet())) {
        return sheets.apply(Workbook.sheets(file, entries));
      }
      throw entries.containsKey("design.json")
          ? file.refusal("is a design, not a signal; give a recording in its place.")
          : file.refusal("is a zip archive, but no .xlsx or .npz; unpack it.");
    }
  }

  static Format of(InputFile file) {
    byte[] start = file.bytes(0, 2048);
    if (start.length == 0) {
      throw file.refusal("is empty; give a file with a signal in it.");
    }
    Optional<Format> marked = marked(file, start);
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
    return Format.TEXT;
  }

  private static Optional<Format> marked(InputFile file, byte[] start) {
    Map<Format, Boolean> marks = new EnumMap<>(Format.class);
    marks.put(Format.NPY, NpyHeader.matches(start));
    marks.put(Format.EDF, EdfReader.matches(Arrays.copyOf(start, Math.min(start.length, 256))));
    marks.put(Format.WAV, WavReader.matches(start));
    marks.put(Format.FLAC, Flac.matches(file));
    marks.put(Format.MAT, MatReader.matches(start) || OctaveText.isWorkspace(file, start));
    marks.put(Format.HDF5, Hdf5Reader.matches(start));
    marks.put(Format.ZIP, Zip.matches(start));
    marks.put(Format.PNG, PngReader.matches(start));
    marks.put(Format.IDX, IdxReader.matches(start));
    marks.put(Format.SPICE, SpiceReader.matches(start));
    marks.put(Format.VCD, VcdReader.matches(start));
    return marks.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).findFirst();
  }

  /** Refuses a SigMF capture, by either of its files or by their common name. */
  static void refuseCapture(Path path) {
    if (InputFile.extension(path).matches("sigmf(-meta|-data)?")
        || (!Files.exists(path) && Files.exists(Path.of(path + ".sigmf-meta")))) {
      throw new InputException(
          path
              + " is a SigMF capture, which holds a converter's codes and no signal; 'rakeness reconstruct' makes a signal of it.");
    }
  }
}
