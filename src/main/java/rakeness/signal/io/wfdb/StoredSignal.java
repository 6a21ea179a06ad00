package rakeness.signal.io.wfdb;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;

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

  /** Locates all signals of a header, and checks the files' sizes against it. */
  static List<StoredSignal> of(WfdbHeader header) {
    Map<String, List<Integer>> byFile = new LinkedHashMap<>();
    for (int i = 0; i < header.signals().size(); i++) {
      byFile.computeIfAbsent(header.signals().get(i).fileName(), name -> new ArrayList<>()).add(i);
    }
    StoredSignal[] stored = new StoredSignal[header.signals().size()];
    for (List<Integer> members : byFile.values()) {
      List<StoredSignal> located =
          inOneFile(header, members.stream().map(header.signals()::get).toList());
      for (int i = 0; i < members.size(); i++) {
        stored[members.get(i)] = located.get(i);
      }
    }
    return List.of(stored);
  }

  private static List<StoredSignal> inOneFile(WfdbHeader header, List<WfdbHeader.Signal> signals) {
    WfdbHeader.Signal first = signals.get(0);
    Packing packing = packing(header, signals);
    long frameSamples = signals.stream().mapToLong(WfdbHeader.Signal::perFrame).sum();
    Limits.RECORD.check(header.file(), (double) frameSamples * packing.groupBytes);
    InputFile file = InputFile.raw(header.sibling(first.fileName()));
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

  private static Packing packing(WfdbHeader header, List<WfdbHeader.Signal> signals) {
    int format = signals.get(0).format();
    if (signals.stream().anyMatch(signal -> signal.format() != format)) {
      throw header.file().refusal("gives one signal file several formats; mend the header.");
    }
    return Packing.of(format)
        .orElseThrow(
            () ->
                header
                    .file()
                    .refusal(
                        "uses storage format %d%s, which is not read; convert the record to format"
                            + " 16 with the WFDB tools.",
                        format, format == 0 ? " (no samples)" : format > 500 ? " (FLAC)" : ""));
  }
}
