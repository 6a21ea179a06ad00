package rakeness.signal.io.wfdb;

import java.util.ArrayList;
import java.util.List;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.flac.Flac;

/**
 * Where one signal lies in its file. The file is a run of frames, and a frame has some samples of
 * each signal in turn.
 *
 * @param frameSamples the samples of all signals in a frame
 * @param firstInFrame the place of this signal's first sample in a frame
 * @param framesInFile how many the file holds, which may be more than the record has
 */
record StoredSignal(
    WfdbHeader.Signal signal,
    InputFile file,
    Packing packing,
    long byteOffset,
    int frameSamples,
    int firstInFrame,
    long framesInFile) {

  /** Locates the signals that share a file, and checks its size against the header. */
  static List<StoredSignal> inOneFile(WfdbHeader header, List<WfdbHeader.Signal> signals) {
    WfdbHeader.Signal first = signals.get(0);
    Packing packing = packing(header, signals);
    long frameSamples = signals.stream().mapToLong(WfdbHeader.Signal::perFrame).sum();
    Limits.RECORD.check(header.file(), (double) frameSamples * packing.groupBytes);
    InputFile file = InputFile.raw(header.sibling(first.fileName()));
    if (packing.isFlac()) {
      return inFlac(header, signals, packing, Flac.of(file));
    }
    long frames = packing.samplesIn(Math.max(0, file.size() - first.byteOffset())) / frameSamples;
    if (frames < header.frames()) {
      throw file.refusal(
          "holds %d samples per signal (%d bytes) where its header says %d (%d bytes); it was cut"
              + " short, so copy it again or correct the length in %s.",
          frames,
          file.size(),
          header.frames(),
          first.byteOffset() + packing.bytesFor(header.frames() * frameSamples),
          header.file());
    }
    List<StoredSignal> stored = new ArrayList<>();
    int place = 0;
    for (WfdbHeader.Signal signal : signals) {
      stored.add(
          new StoredSignal(
              signal, file, packing, first.byteOffset(), (int) frameSamples, place, frames));
      place += signal.perFrame();
    }
    return stored;
  }

  /** Each signal is a channel of the stream, and the offset counts its samples. */
  private static List<StoredSignal> inFlac(
      WfdbHeader header, List<WfdbHeader.Signal> signals, Packing packing, Flac flac) {
    if (flac.channels() != signals.size() || flac.bits() > packing.code - 500) {
      throw flac.file()
          .refusal(
              "has %d channels of %d bits, which is not what %s says; copy the record again.",
              flac.channels(), flac.bits(), header.file());
    }
    long offset = signals.get(0).byteOffset();
    long samples = Math.max(0, flac.codes(0).size() / packing.groupBytes - offset);
    List<StoredSignal> stored = new ArrayList<>();
    for (WfdbHeader.Signal signal : signals) {
      stored.add(
          new StoredSignal(
              signal,
              flac.codes(stored.size()),
              packing,
              offset * packing.groupBytes,
              signal.perFrame(),
              0,
              samples / signal.perFrame()));
    }
    return stored;
  }

  private static Packing packing(WfdbHeader header, List<WfdbHeader.Signal> signals) {
    int format = signals.get(0).format();
    if (signals.stream().anyMatch(signal -> signal.format() != format)) {
      throw header.file().refusal("gives one signal file several formats; mend the header.");
    }
    if (signals.get(0).isNull()) {
      throw header
          .file()
          .refusal("has no samples for its signals in format 0; choose another channel.");
    }
    return Packing.of(format)
        .orElseThrow(
            () ->
                header
                    .file()
                    .refusal(
                        "uses storage format %d, which is not read; convert the record to format 16 with the WFDB tools.",
                        format));
  }
}
