package rakeness.device;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import rakeness.chips.RealRows;
import rakeness.chips.RomImage;
import rakeness.frontend.WindowCodes;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.toolchain.BuildCache;
import rakeness.toolchain.Digest;
import rakeness.toolchain.LocalRunner;
import rakeness.toolchain.ShareFolder;
import rakeness.toolchain.Shares;
import rakeness.toolchain.Tool;

/**
 * A user's SPICE lane in ngspice. Each lane's window is a share of its own, named by a hash of its
 * netlist. The codes are handed on only once all shares have finished, so a run that is killed has
 * saved no capture, and the same command picks up its shares.
 */
final class SpiceDevice implements Device {
  static final String NAME = "ngspice";

  private static final double DEFAULT_RATE_HZ = 1e3;
  private static final Duration PATIENCE = Duration.ofHours(1);

  /** Bounds the netlists on disk, and gives each of a thousand tasks a minute's work or so. */
  private static final int ROUND_SHARES = 32_000;

  private static final int HELD_WINDOWS = 1 << 16;
  private static final int SHARES_PER_TASK = 16;
  private static final int QUOTED_GAPS = 5;

  private final DeviceSettings settings;
  private final Feedback feedback;
  private final SpiceLane lane;
  private final double period;
  private final LocalRunner local;
  private final ShareFolder folder;
  private final Shares shares;
  private final Map<Integer, SpiceBench> benches = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private boolean unfinished;
  private long gaps;

  SpiceDevice(DeviceSettings settings, Feedback feedback) {
    Path file = settings.own().lane();
    if (file == null) {
      throw new InputException(
          "--device ngspice needs a lane; give --lane F.cir, such as hdl/examples/lanes/ideal.cir.");
    }
    this.settings = settings;
    this.feedback = feedback;
    lane = SpiceLane.read(file);
    Double rateHz = settings.frontEnd().chipRateHz();
    if (rateHz == null) {
      feedback.warn(
          "The design has no sample rate, so the lane is clocked at 1 kHz; 'design --rate' sets one.");
    }
    period = 1 / Objects.requireNonNullElse(rateHz, DEFAULT_RATE_HZ);
    local = new LocalRunner(settings.sharing().workers(), settings.own().timeoutOr(PATIENCE));
    String key = Digest.of(lane.sources().digest() + Tool.NGSPICE.banner());
    folder = settings.sharing().take("spice-" + key, BuildCache.ofUser().folder());
    shares =
        new Shares(
            folder,
            List.of(Tool.NGSPICE.require().toString(), "-b"),
            folder.path(),
            SHARES_PER_TASK);
    try {
      lane.sources().stage(folder.path());
    } catch (IOException e) {
      folder.close();
      throw InputException.cannotWrite(folder.path(), e);
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> frontEnd() {
    return settings.own().provenance();
  }

  @Override
  public void prepare(RomImage image) {
    if (!image.modulator().hasChips()) {
      throw RealRows.refusal();
    }
    if (!benches.containsKey(image.gainShift())) {
      SpiceBench usual = new SpiceBench(lane, settings.own().voltages(), period, false);
      SpiceBench fromRest = new SpiceBench(lane, usual.volts(), period, true);
      benches.put(
          image.gainShift(), !starts(usual, image) && starts(fromRest, image) ? fromRest : usual);
    }
    if (image.gainShift() > 0 && !lane.parameters().contains(SpiceLane.GAIN_SHIFT)) {
      feedback.warn(
          Text.format(
              "%s has no parameter gain_shift; this design needs a gain of 1/%d for each chip.",
              lane.file(), 1 << image.gainShift()));
    }
  }

  /**
   * Tries one chip on this machine. A netlist that ngspice cannot read is the user's to correct.
   */
  private boolean starts(SpiceBench bench, RomImage image) {
    String share = "trial.cir";
    folder.forget(share);
    folder.write(share, bench.netlist(0, image.gainShift(), new byte[] {1}, new short[1]));
    boolean ran =
        local.attempt(shares, share) == 0 && Double.isFinite(bench.output(folder.result(share), 1));
    String messages = folder.messages(share);
    folder.forget(share);
    if (!ran && !SpiceBench.diverged(messages)) {
      throw new InputException(
          Text.format(
              "ngspice cannot run %s (%s); correct it, or see all messages with --debug.",
              lane.file(), bench.reason(messages)),
          new IOException(messages));
    }
    return ran;
  }

  @Override
  public void run(RomImage image, Iterator<short[]> stimulus, Consumer<WindowCodes> measurements) {
    prepare(image);
    unfinished = true;
    long gapsBefore = gaps;
    long window = 0;
    List<WindowCodes> held = new ArrayList<>();
    while (stimulus.hasNext()) {
      List<short[]> round = new ArrayList<>();
      while (stimulus.hasNext() && round.size() < ROUND_SHARES / image.modulator().lanes()) {
        round.add(image.requireWindow(stimulus.next()));
      }
      held.addAll(simulate(image, window, round));
      window += round.size();
      if (held.size() >= HELD_WINDOWS || !stimulus.hasNext()) {
        held.forEach(measurements);
        held.clear();
      }
    }
    unfinished = false;
    if (window > 0 && gaps - gapsBefore == window) {
      throw new DeviceException(
          "ngspice converged on no window of "
              + lane.file()
              + "; soften its switches, or set other .options in it.");
    }
    if (gaps > QUOTED_GAPS) {
      feedback.warn("In all, " + gaps + " windows are gaps where ngspice did not converge.");
    }
  }

  private List<WindowCodes> simulate(RomImage image, long first, List<short[]> windows) {
    SpiceBench bench = Objects.requireNonNull(benches.get(image.gainShift()));
    int lanes = image.modulator().lanes();
    List<String> names = new ArrayList<>();
    List<String> open = new ArrayList<>();
    for (int window = 0; window < windows.size(); window++) {
      byte[][] chips = image.modulator().chips(first + window);
      for (int index = 0; index < lanes; index++) {
        String netlist = bench.netlist(index, image.gainShift(), chips[index], windows.get(window));
        String share = "w" + (first + window) + "-l" + index + "-" + Digest.of(netlist) + ".cir";
        names.add(share);
        if (!folder.isFinished(share)) {
          folder.write(share, netlist);
          open.add(share);
        }
      }
    }
    long kept = names.stream().filter(used::add).filter(folder::isFinished).count();
    if (kept > 0) {
      feedback.warn(
          Text.format(
              "Resuming, with %d of %d shares done.", names.size() - open.size(), names.size()));
    }
    try (Feedback.Task task = feedback.task("Running ngspice", open.size())) {
      Shares.Runner runner =
          Objects.<Shares.Runner>requireNonNullElse(settings.sharing().slurm(), local);
      runner.run(
          shares,
          open,
          share -> {
            folder.path().resolve(share).toFile().delete();
            task.advance(1);
          });
    }
    return IntStream.range(0, windows.size())
        .mapToObj(
            window ->
                codes(
                    image,
                    bench,
                    first + window,
                    names.subList(window * lanes, (window + 1) * lanes)))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Our ideal ADC's reading of each lane, or nothing if one of them has none. */
  private Optional<WindowCodes> codes(
      RomImage image, SpiceBench bench, long window, List<String> names) {
    int half = 1 << (image.adcBits() - 1);
    short[] codes = new short[names.size()];
    for (int index = 0; index < codes.length; index++) {
      double output =
          bench.output(folder.result(names.get(index)), image.modulator().windowLength());
      if (!Double.isFinite(output)) {
        if (++gaps <= QUOTED_GAPS) {
          feedback.warn(
              Text.format(
                  "Window %d is a gap, as ngspice did not converge on lane %d (%s).",
                  window, index, bench.reason(folder.messages(names.get(index)))));
        }
        return Optional.empty();
      }
      codes[index] = (short) Math.max(-half, Math.min(half - 1, Math.floor(output * half + 0.5)));
    }
    return Optional.of(Devices.unflagged(window, codes));
  }

  @Override
  public void close() {
    if (!unfinished) {
      used.forEach(folder::forget);
    }
    folder.close();
  }
}
