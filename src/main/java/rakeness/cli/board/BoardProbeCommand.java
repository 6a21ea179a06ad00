package rakeness.cli.board;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import rakeness.board.Capacity;
import rakeness.board.Identity;
import rakeness.board.SignalPath;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.support.Feedback;
import rakeness.support.Text;
import rakeness.workflow.board.BoardAccess;

/** Shows what a board says of itself. */
@Command(
    name = "probe",
    description = "Show a board's version, capacity, loaded image and fault counters.",
    footer = "%nExample:%n  rakeness board probe /dev/ttyUSB1")
final class BoardProbeCommand extends Subcommand {
  @Mixin BoardChoice choice;

  @Override
  public Result run(Feedback feedback) {
    BoardAccess board = choice.access();
    return describe(board.name(), board.probe(feedback));
  }

  private static Result describe(String name, Identity identity) {
    Capacity capacity = identity.capacity();
    Identity.Image image = identity.image();
    Identity.Counters counters = identity.counters();
    SignalPath running = identity.running();
    return new Result()
        .field("device", name)
        .field("protocol_version", identity.protocolVersion())
        .field("clock_hz", identity.clockHz())
        .field("capacity", capacity)
        .field("image", image)
        .field("path", running == null ? null : Text.name(running))
        .field("counters", counters)
        .field("paths", identity.paths().stream().map(Text::name).toList())
        .field("stored_design", Text.name(identity.stored()))
        .line(
            "%s: protocol version %d, %s MHz",
            name, identity.protocolVersion(), Text.number(identity.clockHz() / 1e6))
        .line(
            "Capacity: an image of %d bytes, %d lanes, %d words of 16 chips",
            capacity.imageBytes(), capacity.lanes(), capacity.chipWords())
        .line(
            "Image: %s%s",
            image == null
                ? "none"
                : Text.format("N = %d, M = %d, CRC %s", image.n(), image.m(), image.crc()),
            running == null ? "" : ", on the " + Text.name(running) + " path")
        .line(
            "Standalone design: %s",
            switch (identity.stored()) {
              case NONE -> "none in use";
              case LOADED -> "loaded from the flash";
              case DAMAGED -> "damaged; run 'rakeness board flash X.design --standalone' again";
            })
        .line(
            "Since reset: %d FIFO overflows, %d damaged frames, %d dropped windows, %d late runs",
            counters.fifoOverflows(),
            counters.damagedFrames(),
            counters.droppedWindows(),
            counters.lateRuns());
  }
}
