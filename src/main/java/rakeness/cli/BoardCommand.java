package rakeness.cli;

import picocli.CommandLine.Command;

/** The commands for development boards. */
@Command(
    name = "board",
    description = "Build for, flash, find, test and simulate an FPGA board.",
    footer = "%nExample:%n  rakeness board flash && rakeness board selftest",
    subcommands = {
      BoardListCommand.class,
      BoardProbeCommand.class,
      BoardSelftestCommand.class,
      BoardBuildCommand.class,
      BoardFlashCommand.class,
      BoardSimulateCommand.class
    })
final class BoardCommand {}
