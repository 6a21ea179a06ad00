package rakeness.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import rakeness.chips.RomImage;
import rakeness.device.ModelDevice;
import rakeness.frontend.FrontEnd;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;

/**
 * A scope on a front end whose lanes are multiplexed onto a few channels, in a burst after each
 * window. The strobe is the last channel. Full scale is 1 V, and times are in strobe periods.
 *
 * @param samplesPerStrobe the scope's rate, which has nothing to do with the converter's
 * @param delay how much later than its strobe a lane appears
 * @param pause from one burst's end to the next one's start
 */
public record SimulatedScope(
    int channels, double samplesPerStrobe, double delay, double pause, double noiseVolts) {
  private static final double TIME_CONSTANT = 0.04;
  private static final double STROBE_VOLTS = 3.3;

  /** Each window's integrator voltages, to 16 bits. */
  public static List<double[]> voltages(RomImage image, FrontEnd frontEnd, List<short[]> windows) {
    List<double[]> voltages = new ArrayList<>();
    new ModelDevice(frontEnd)
        .run(
            new RomImage(image.modulator(), 16, image.gainShift()),
            windows.iterator(),
            measurement -> {
              double[] volts = new double[measurement.codes().length];
              Arrays.setAll(volts, lane -> measurement.codes()[lane] / 32768.0);
              voltages.add(volts);
            });
    return voltages;
  }

  /** Records from this time after the first strobe, as samples × channels. */
  public NdArray trace(List<double[]> voltages, double start) {
    int groups = voltages.get(0).length / channels;
    double period = groups + pause;
    int samples = (int) ((voltages.size() * period + delay - start) * samplesPerStrobe);
    double[] values = new double[samples * (channels + 1)];
    double[] levels = new double[channels];
    double kept = Math.exp(-1 / (samplesPerStrobe * TIME_CONSTANT));
    Random random = new Random(1);
    for (int sample = 0; sample < samples; sample++) {
      double time = start + sample / samplesPerStrobe;
      int window = (int) Math.floor((time - delay) / period);
      int group = (int) (time - delay - window * period);
      boolean shown = window >= 0 && window < voltages.size() && group < groups;
      for (int channel = 0; channel < channels; channel++) {
        double target = shown ? voltages.get(window)[group * channels + channel] : 0;
        levels[channel] = target + kept * (levels[channel] - target);
        values[sample * (channels + 1) + channel] =
            levels[channel] + noiseVolts * random.nextGaussian();
      }
      double phase = time % period;
      boolean high =
          time >= 0 && time < voltages.size() * period && phase < groups && phase % 1 < 0.3;
      values[sample * (channels + 1) + channels] =
          STROBE_VOLTS * ((high ? 1 : 0) + 0.02 * random.nextGaussian());
    }
    return new NdArray(new int[] {samples, channels + 1}, values);
  }

  public Path write(Path file, List<double[]> voltages, double start) {
    ArrayFiles.write(file, trace(voltages, start));
    return file;
  }
}
