package rakeness.device;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import rakeness.chips.Modulator;
import rakeness.chips.RealRows;
import rakeness.chips.RomImage;
import rakeness.frontend.Circuit;
import rakeness.frontend.WindowCodes;
import rakeness.rom.RomLayout;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.toolchain.Subprocess;

/** The RTL and the switched-capacitor lanes in Verilator, behind hdl/sim/cosim_main.cpp. */
final class VerilatorDevice implements Device {
  static final String NAME = "verilator";

  private static final int MEASUREMENT = 'M';
  private static final int HEARTBEAT = 'H';

  /** Enough to keep the simulator busy, and too few for its answers to fill a pipe. */
  private static final int WINDOWS_AHEAD = 6;

  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Function<RomImage, Path> simulators;
  private final List<String> arguments;
  private final DeviceSettings settings;
  private final Duration patience;

  VerilatorDevice(
      Function<RomImage, Path> simulators,
      List<String> arguments,
      DeviceSettings settings,
      Duration patience) {
    this.simulators = simulators;
    this.arguments = arguments;
    this.settings = settings;
    this.patience = patience;
  }

  static VerilatorDevice open(DeviceSettings options, Feedback feedback) {
    Path trace = options.trace();
    return new VerilatorDevice(
        new Cosimulators(options, feedback)::forImage,
        trace == null ? List.of() : List.of(trace.toString()),
        options,
        PATIENCE);
  }

  @Override
  public void prepare(RomImage image) {
    if (!image.modulator().hasChips()) {
      throw RealRows.refusal();
    }
    Objects.requireNonNull(simulators.apply(image));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> frontEnd() {
    return settings.own().lane() == null
        ? settings.frontEnd().provenance()
        : settings.own().provenance();
  }

  @Override
  public void run(RomImage image, Iterator<short[]> stimulus, Consumer<WindowCodes> measurements) {
    int lanes = image.modulator().lanes();
    Path simulator = simulators.apply(image);
    try (CircuitFile circuit = new CircuitFile(Circuit.of(settings.frontEnd(), image));
        Subprocess child = Subprocess.start("The simulator", simulator, circuit.after(arguments))) {
      send(child, opening(image));
      long sent = 0;
      for (long window = 0; window < sent || stimulus.hasNext(); window++) {
        for (; sent - window < WINDOWS_AHEAD && stimulus.hasNext(); sent++) {
          short[] samples = image.requireWindow(stimulus.next());
          byte[] bytes = new byte[Short.BYTES * samples.length];
          littleEndian(bytes).asShortBuffer().put(samples);
          send(child, bytes);
        }
        measurements.accept(receive(child, simulator, window, lanes));
      }
      child.finish(patience);
    }
  }

  private static byte[] opening(RomImage image) {
    Modulator modulator = image.modulator();
    byte[] words = RomLayout.encode(image);
    byte[] bytes = new byte[3 * Integer.BYTES + words.length];
    littleEndian(bytes)
        .putInt(words.length / RomLayout.WORD_BYTES)
        .putInt(modulator.windowLength())
        .putInt(modulator.lanes())
        .put(words);
    return bytes;
  }

  private void send(Subprocess child, byte[] bytes) {
    child.exchange(
        patience,
        (from, to) -> {
          to.write(bytes);
          to.flush();
          return bytes;
        });
  }

  private WindowCodes receive(Subprocess child, Path simulator, long window, int lanes) {
    int tag;
    do {
      tag = child.exchange(patience, (from, to) -> read(from, 1).get());
    } while (tag == HEARTBEAT);
    if (tag != MEASUREMENT) {
      throw new DeviceException(
          "The simulator sent something that is no measurement; delete "
              + simulator
              + " to have it built again.");
    }
    short[] codes = new short[lanes];
    short[] saturatedAt = new short[lanes];
    child
        .exchange(patience, (from, to) -> read(from, 2 * Short.BYTES * lanes))
        .asShortBuffer()
        .get(codes)
        .get(saturatedAt);
    return new WindowCodes(window, codes, saturatedAt);
  }

  private static ByteBuffer read(InputStream from, int count) throws IOException {
    byte[] bytes = from.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return littleEndian(bytes);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
