package rakeness.signal.io.wfdb;

import java.io.BufferedInputStream;
import java.util.Arrays;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.core.StreamValues;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** One signal of one WFDB signal file, in physical units. */
final class WfdbValues extends StreamValues {
  private static final int BLOCK_SAMPLES = 1 << 13;

  private final StoredSignal stored;
  private final WfdbHeader.Signal signal;
  private final Feedback feedback;
  private final boolean verify;
  private final long frames;

  /** A skewed signal starts some frames into the file, and so ends after the others. */
  private final long endFrame;

  private final int blockFrames;
  private final byte[] bytes;
  private final int[] codes;
  private long frame;
  private long missing;
  private int previous;
  private int sum;

  /** The checksum counts only if the header states the length too. */
  WfdbValues(StoredSignal stored, long frames, boolean verify, Feedback feedback) {
    super(stored.file(), new BufferedInputStream(stored.file().open(stored.byteOffset()), 1 << 16));
    this.stored = stored;
    this.signal = stored.signal();
    this.feedback = feedback;
    this.verify = verify;
    this.frames = frames;
    this.endFrame = Math.min(stored.framesInFile(), frames + signal.skew());
    this.missing = (frames - Math.max(0, endFrame - signal.skew())) * signal.perFrame();
    // Every block but the last holds whole groups.
    int group = stored.packing().groupSamples;
    this.blockFrames = group * Math.max(1, BLOCK_SAMPLES / group / stored.frameSamples());
    int capacity = (int) Math.min(blockFrames, endFrame);
    this.bytes =
        new byte[(int) stored.packing().bytesFor((long) capacity * stored.frameSamples()) + 4];
    this.codes = new int[capacity * signal.perFrame()];
    this.previous = signal.initialValue();
  }

  @Override
  protected int decode() {
    if (frame == endFrame) {
      int count = (int) Math.min(missing, BLOCK);
      Arrays.fill(block(count), 0, count, Double.NaN);
      missing -= count;
      return count == 0 ? -1 : count;
    }
    int count = (int) Math.min(blockFrames, endFrame - frame);
    fill(bytes, (int) stored.packing().bytesFor((long) count * stored.frameSamples()));
    int samples = unpack(count);
    addToChecksum(samplesBefore(frames, count));
    int from = samplesBefore(signal.skew(), count);
    toPhysical(from, samples, block(samples));
    frame += count;
    if (frame == endFrame) {
      verifyChecksum();
    }
    return samples - from;
  }

  /** How many of the samples of this block of frames come before a frame. */
  private int samplesBefore(long limit, int count) {
    return (int) Math.max(0, Math.min(count, limit - frame)) * signal.perFrame();
  }

  private int unpack(int count) {
    Packing packing = stored.packing();
    int perFrame = signal.perFrame();
    int step = stored.frameSamples();
    int samples = count * perFrame;
    for (int k = 0; k < perFrame; k++) {
      packing.unpack(bytes, stored.firstInFrame() + k, step, codes, k, perFrame, count);
    }
    if (packing == Packing.DIFFERENCES_8) {
      for (int i = 0; i < samples; i++) {
        previous += codes[i];
        codes[i] = previous;
      }
    }
    return samples;
  }

  private void addToChecksum(int samples) {
    int total = sum;
    for (int i = 0; i < samples; i++) {
      total += codes[i];
    }
    sum = total;
  }

  private void toPhysical(int from, int to, double[] out) {
    int invalid = stored.packing().invalid;
    double baseline = signal.baseline();
    double gain = signal.gain();
    int count = to - from;
    System.arraycopy(codes, from, codes, 0, count);
    // Without a branch in it, the division is done several samples at a time.
    for (int i = 0; i < count; i++) {
      out[i] = codes[i];
    }
    for (int i = 0; i < count; i++) {
      out[i] = (out[i] - baseline) / gain;
    }
    for (int i = 0; i < count; i++) {
      if (codes[i] == invalid) {
        out[i] = Double.NaN;
      }
    }
  }

  private void verifyChecksum() {
    Short expected = signal.checksum();
    if (verify && expected != null && expected != (short) sum) {
      feedback.warn(
          Text.format(
              "The checksum of signal %s in %s is %d where its header says %d, so the file may be"
                  + " damaged or edited.",
              Names.quote(signal.name()), stored.file(), (short) sum, expected));
    }
  }
}
