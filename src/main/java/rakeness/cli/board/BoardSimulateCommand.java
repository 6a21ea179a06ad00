package rakeness.cli.board;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rakeness.board.sim.SimulatedBoard;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.BaudOption;
import rakeness.cli.options.InputOptions;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.signal.SampleSource;
import rakeness.signal.Stimulus;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Shutdown;

/** Serves a simulated board until it is stopped. */
@Command(
    name = "simulate",
    description = "Run the board's RTL and firmware behind a pseudo-terminal, until Ctrl-C.",
    footer =
        "%nExample:%n  rakeness board simulate --link /tmp/board &%n  rakeness board probe /tmp/board")
final class BoardSimulateCommand extends Subcommand {
  private static final long POLL_NANOS = 100_000_000;

  @Option(
      names = "--link",
      paramLabel = "PATH",
      description = "Make this a symbolic link to the port, once the board is up.")
  @Nullable Path link;

  @Option(
      names = "--design",
      paramLabel = "X.design",
      description = "Put a front end for this design on the board's pins.")
  @Nullable Path designPath;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "The signal at the pins, repeated, on the design's scale (default: a sine).")
  @Nullable Path input;

  @Mixin BaudOption baud;
  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
    if (input != null && designPath == null) {
      throw new InputException("--input needs a scale; give --design as well.");
    }
    Design design = designPath == null ? null : DesignFile.read(designPath).design();
    Path simulator = SimulatedBoard.build(baud.rate(), null, feedback);
    // Before the simulator starts, since it may get the port that a dead link still names.
    removeDeadLink();
    try (Shutdown.Deferral interruption = new Shutdown.Deferral();
        SimulatedBoard bench = SimulatedBoard.start(simulator, List.of())) {
      if (design != null) {
        play(bench, design, feedback);
      }
      String port = link == null ? bench.port() : link.toString();
      serve(bench, interruption, () -> feedback.warn("The board is on " + port + " until Ctrl-C."));
      return new Result().field("device", port).line("Stopped the board on %s.", port);
    }
  }

  private void play(SimulatedBoard bench, Design design, Feedback feedback) {
    if (input == null) {
      bench.play(design.image(), Collections.emptyIterator());
      return;
    }
    try (SampleSource source =
        design.conform(Signals.open(input, inputOptions.toReadOptions(), feedback), feedback)) {
      Stimulus stimulus =
          new Stimulus(source, design.windowLength(), design.sampleStep(), Long.MAX_VALUE);
      bench.play(design.image(), stimulus);
      if (stimulus.clippedSamples() > 0) {
        feedback.warn(stimulus.clippedSamples() + " samples of " + input + " are clipped.");
      }
    }
  }

  /** A killed simulation leaves its link behind. Nothing else is ever replaced. */
  private void removeDeadLink() {
    if (link != null && Files.isSymbolicLink(link) && !Files.exists(link)) {
      link.toFile().delete();
    }
    if (link != null && Files.exists(link)) {
      throw new InputException(link + " exists; give another --link, or remove it.");
    }
  }

  private void serve(SimulatedBoard bench, Shutdown.Deferral interruption, Runnable announce) {
    if (link != null) {
      try {
        Files.createSymbolicLink(link, Path.of(bench.port()));
      } catch (IOException e) {
        throw InputException.cannotWrite(link, e);
      }
    }
    try {
      announce.run();
      while (!interruption.getAsBoolean()) {
        bench.requireAlive();
        LockSupport.parkNanos(POLL_NANOS);
      }
    } finally {
      if (link != null) {
        link.toFile().delete();
      }
    }
  }
}
