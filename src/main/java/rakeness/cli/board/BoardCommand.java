package rakeness.cli.board;

import picocli.CommandLine.Command;

/** The commands for development boards. */
@Command(
    name = "board",
    description = "Build for, flash, find, test and simulate a board.",
    footer = "%nExample:%n  rakeness board flash && rakeness board selftest",
    subcommands = {
      BoardListCommand.class,
      BoardProbeCommand.class,
      BoardSelftestCommand.class,
      BoardBuildCommand.class,
      BoardFlashCommand.class,
      BoardSimulateCommand.class
    })
public final class BoardCommand {}
