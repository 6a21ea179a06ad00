package rakeness.signal.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.signal.Units;
import rakeness.signal.io.core.Channel;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.Values;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** A signal file whose header has been understood. It holds nothing open. */
public final class Contents {
  private final Path path;
  private final SignalFile file;
  private final ReadOptions options;
  private final Feedback feedback;

  Contents(Path path, SignalFile file, ReadOptions options, Feedback feedback) {
    if (file.channels().stream().allMatch(channel -> channel.length() == 0)) {
      throw new InputException(path + " holds no samples; give a file with a signal in it.");
    }
    this.path = path;
    this.file = file;
    this.options = options;
    this.feedback = feedback;
  }

  /** The format's usual name. */
  public String format() {
    return file.format();
  }

  /** How the file was read, in short phrases for people. */
  public List<String> details() {
    return file.details();
  }

  public int channelCount() {
    return file.channels().size();
  }

  /** The index of the channel with this name or index. Null means the only channel. */
  public int find(@Nullable String channel) {
    return ChannelChoice.find(path, file.channels(), channel, feedback);
  }

  /** The number of samples in a channel. */
  public long length(int index) {
    return file.channels().get(index).length();
  }

  public SignalInfo info(int index) {
    Channel channel = file.channels().get(index);
    Double ownHz = channel.rateHz();
    Double givenHz = options.rateHz();
    if (ownHz != null && !(ownHz > 0 && Double.isFinite(ownHz)) && givenHz == null) {
      throw new InputException(
          Text.format("%s has a rate of %s Hz; give the true one with --rate.", path, ownHz));
    }
    if (ownHz != null && givenHz != null && Math.abs(ownHz / givenHz - 1) > 1e-5) {
      feedback.warn(
          Text.format(
              "Took %s as sampled at %s Hz, as --rate says, though the file says %s Hz.",
              path, Text.number(givenHz), Text.number(ownHz)));
    }
    String unit = Objects.requireNonNullElse(options.unit(), channel.unit());
    if (!channel.unit().isEmpty() && Units.factor(channel.unit(), unit).orElse(0) != 1) {
      feedback.warn(
          Text.format(
              "Took the values of %s as %s, as --unit says, though the file says %s.",
              path, unit, channel.unit()));
    }
    return new SignalInfo(
        path.toString(),
        channel.name(),
        unit,
        givenHz == null ? ownHz : givenHz,
        channel.frameShape());
  }

  /** Starts reading one channel. */
  public SampleSource open(int index) {
    return new Source(
        info(index), length(index), file.declaresGaps(), file.channels().get(index).values().get());
  }

  /** Starts reading several channels side by side. They need to have one rate and length. */
  public ChannelRows openRows(List<Integer> indexes) {
    List<SignalInfo> infos = indexes.stream().map(this::info).toList();
    for (int i = 0; i < infos.size(); i++) {
      if (!infos.get(i).isStream()
          || length(indexes.get(i)) != length(indexes.get(0))
          || !Objects.equals(infos.get(i).sampleRateHz(), infos.get(0).sampleRateHz())) {
        throw new InputException(
            path + " does not hold streams of one rate and length; choose channels that are.");
      }
    }
    return new ChannelRows(file, indexes, infos);
  }

  private record Source(SignalInfo info, long length, boolean nanMeansGap, Values values)
      implements SampleSource {
    @Override
    public int read(double[] buffer, int offset, int count) {
      return values.read(buffer, offset, count);
    }

    @Override
    public void close() {
      values.close();
    }
  }
}
