package rakeness.toolchain;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.Json;

/** From Verilog to a bitstream: yosys, nextpnr and the family's packer. Each result is cached. */
public record FpgaFlow(Family family, BuildCache cache, Feedback feedback) {
  /**
   * What synthesis gives.
   *
   * @param verilog the same cells for simulation, with yosys's models of them in {@code cellModels}
   */
  public record Netlist(byte[] json, byte[] verilog, byte[] cellModels) {}

  /** How much of a resource is taken. */
  public record Usage(int used, int available) {}

  /** A routed design that meets its clock. Only an iCE40 has SPRAMs. */
  public record Bitstream(
      Path file, Usage logicCells, Usage blockRams, Usage sprams, double maxFrequencyMhz) {}

  /** With the user's cache. */
  public FpgaFlow(Family family, Feedback feedback) {
    this(family, BuildCache.ofUser(), feedback);
  }

  /** The names of the top and the parameters must be plain identifiers. */
  public Netlist synthesize(String top, Sources sources, Map<String, Integer> parameters) {
    Tool yosys = family.tools().get(0);
    List<String> script = new ArrayList<>();
    sources.endingIn(".v").forEach(file -> script.add("read_verilog -defer " + file));
    script.add("read_verilog -sv " + String.join(" ", sources.endingIn(".sv")));
    new TreeMap<>(parameters)
        .forEach((name, value) -> script.add("chparam -set " + name + " " + value + " " + top));
    script.add(family.synthesis() + " -top " + top + " -json " + Family.NETLIST);
    // A simulator takes the bits of one wide wire for a loop, and is then slow.
    script.addAll(List.of("splitnets", "opt_clean -purge", "write_verilog -noattr netlist.v"));
    family.cellModels().forEach(file -> script.add("write_file -a cells.v " + file));
    List<String> arguments = List.of("-q", "-p", String.join("; ", script));
    Path folder =
        build(
            top + "-netlist",
            sources,
            List.of(banner(yosys), arguments.toString()),
            List.of(Family.NETLIST, "netlist.v", "cells.v"),
            stage -> yosys.run(stage, arguments));
    return new Netlist(
        read(folder, Family.NETLIST), read(folder, "netlist.v"), read(folder, "cells.v"));
  }

  /** Fails unless timing is met. */
  public Bitstream route(String top, Netlist netlist, byte[] pins, int clockHz) {
    Tool router = family.tools().get(1);
    String bitstream = "bitstream." + family.extension();
    List<String> arguments = new ArrayList<>(family.routerArguments());
    arguments.addAll(List.of("--json", Family.NETLIST, "--quiet", "--seed", "1"));
    arguments.addAll(List.of("--report", "report.json", "--freq", Double.toString(clockHz / 1e6)));
    List<String> packing = family.packerArguments(bitstream);
    Path folder =
        build(
            top + "-bitstream",
            Sources.NONE.with(Family.NETLIST, netlist.json()).with(Family.PINS, pins),
            List.of(banner(router), arguments.toString(), packing.toString()),
            List.of(bitstream, "report.json"),
            stage -> {
              router.run(stage, arguments);
              family.tools().get(2).run(stage, packing);
            });
    try {
      JsonNode report = Json.MAPPER.readTree(read(folder, "report.json"));
      return new Bitstream(
          folder.resolve(bitstream),
          usage(report, family.logicCell()),
          usage(report, family.blockRam()),
          usage(report, "ICESTORM_SPRAM"),
          report.findValues("achieved").stream().mapToDouble(JsonNode::asDouble).min().orElse(0));
    } catch (IOException e) {
      throw damaged(folder, e);
    }
  }

  /** A tool from PyPI compiles itself when it first runs, and says so ahead of its version. */
  private String banner(Tool tool) {
    try (Feedback.Task task = feedback.task("Starting", -1)) {
      task.status(tool.program());
      return tool.banner().replaceFirst("Preparing to run.*\\s*", "");
    }
  }

  private Path build(
      String name,
      Sources sources,
      List<String> settings,
      List<String> products,
      Consumer<Path> steps) {
    return cache.get(new BuildCache.Recipe(name, sources, settings, products, steps), feedback);
  }

  private static Usage usage(JsonNode report, String resource) {
    JsonNode entry = report.path("utilization").path(resource);
    return new Usage(entry.path("used").asInt(), entry.path("available").asInt());
  }

  private static byte[] read(Path folder, String name) {
    try {
      return Files.readAllBytes(folder.resolve(name));
    } catch (IOException e) {
      throw damaged(folder, e);
    }
  }

  private static DeviceException damaged(Path folder, IOException cause) {
    return new DeviceException("Cannot read the build in " + folder + "; delete it.", cause);
  }
}
