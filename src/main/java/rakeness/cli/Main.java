package rakeness.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code rakeness} command. */
@Command(
    name = "rakeness",
    description = "Design, run and decode rakeness-based compressed sensing converters.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    usageHelpAutoWidth = false,
    usageHelpWidth = 100,
    abbreviateSynopsis = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "Design",
          "Export",
          "Compile",
          "Capture",
          "Import",
          "Calibrate",
          "Reconstruct",
          "Evaluate",
          "Sweep",
          "Reproduce",
          "Board",
          "Stimulus",
          "Netlist",
          "Convert",
          "Inspect",
          "Synth",
          "Doctor",
          "Demo");

  private Main() {}

  private static CommandLine commands() {
    CommandLine root = new CommandLine(new Main());
    for (String name : COMMANDS) {
      if (Main.class.getResource(name + "Command.class") != null) {
        root.addSubcommand(
            Class.forName(Main.class.getModule(), "rakeness.cli." + name + "Command"));
      }
    }
    return root;
  }

  public static void main(String[] arguments) {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    System.exit(run(out, err, arguments));
  }

  /** Runs one command line and gives its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    int status =
        commands()
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((error, given) -> usageError(error))
            .execute(arguments);
    out.flush();
    err.flush();
    return status;
  }

  private static int usageError(ParameterException error) {
    CommandLine command = error.getCommandLine();
    if (!command.getSubcommands().isEmpty() && command.getUnmatchedArguments().isEmpty()) {
      command.usage(command.getErr());
    } else {
      String name = command.getCommandSpec().qualifiedName();
      command.getErr().println("error: " + error.getMessage() + "; see '" + name + " --help'.");
    }
    return Subcommand.BAD_INPUT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"rakeness " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
