package rakeness.toolchain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rakeness.support.AtomicFile;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** Compiles HDL and a C++ harness into a simulator. The harness knows the top as Vtop. */
public record Verilator(BuildCache cache, Feedback feedback) {
  /** All that a build needs. */
  public static final List<Tool> TOOLS = List.of(Tool.VERILATOR, Tool.MAKE, Tool.CXX);

  private static final String PROGRAM = "simulator";
  private static final List<String> FLAGS =
      List.of(
          "--cc",
          "--exe",
          "--build",
          "--prefix",
          "Vtop",
          "-o",
          PROGRAM,
          "-O3",
          // Lint is a check of its own; a newer Verilator's new warning must not stop a user.
          "-Wno-fatal",
          "--x-assign",
          "0",
          "--x-initial",
          "0",
          // Fused multiply-adds would make real-valued results differ between machines.
          "-CFLAGS",
          "-std=c++17 -ffp-contract=off",
          "-MAKEFLAGS",
          "OPT_FAST=-O2 OPT_GLOBAL=-O1");

  /** With the user's cache. */
  public Verilator(Feedback feedback) {
    this(BuildCache.ofUser(), feedback);
  }

  public static boolean available() {
    return TOOLS.stream().allMatch(tool -> tool.locate().isPresent());
  }

  /** The flags for a simulator that writes this waveform file, which is checked here. */
  public static List<String> traceFlags(@Nullable Path waveforms) {
    if (waveforms == null) {
      return List.of();
    }
    String name = waveforms.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".fst") && !name.endsWith(".vcd")) {
      throw new InputException("--trace " + waveforms + " must end in .fst or .vcd.");
    }
    AtomicFile.requireWritable(waveforms);
    return List.of(name.endsWith(".fst") ? "--trace-fst" : "--trace");
  }

  /** The simulator's path. It is built unless the cache has it. */
  public Path build(String top, Sources sources, List<String> flags) {
    TOOLS.forEach(Tool::require);
    List<String> arguments = new ArrayList<>(FLAGS);
    arguments.addAll(flags);
    arguments.addAll(List.of("--top-module", top));
    arguments.addAll(sources.endingIn(".vlt", ".sv", ".v", ".cpp"));
    List<String> settings =
        Stream.concat(Stream.of(Tool.VERILATOR.banner()), arguments.stream()).toList();
    // $readmemh runs with the simulator, so its files are kept beside it.
    List<String> products = new ArrayList<>(sources.endingIn(".mem"));
    products.add("obj_dir/" + PROGRAM);
    BuildCache.Recipe recipe =
        new BuildCache.Recipe(top, sources, settings, products, stage -> run(stage, arguments));
    return cache.get(recipe, feedback).resolve(PROGRAM);
  }

  public static void requireRecent(String version) {
    if (version.matches("[0-4]\\..*")) {
      throw new DeviceException("Verilator " + version + " is too old; install version 5.");
    }
  }

  private static void run(Path stage, List<String> arguments) {
    requireRecent(Tool.VERILATOR.version());
    String jobs = Integer.toString(Runtime.getRuntime().availableProcessors());
    Tool.VERILATOR.run(stage, Stream.concat(Stream.of("-j", jobs), arguments.stream()).toList());
  }
}
