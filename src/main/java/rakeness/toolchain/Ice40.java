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

/** From Verilog to a bitstream for the iCE40UP5K: yosys, nextpnr-ice40 and icepack. */
public record Ice40(BuildCache cache, Feedback feedback) {
  public static final List<Tool> TOOLS = List.of(Tool.YOSYS, Tool.NEXTPNR, Tool.ICEPACK);

  /**
   * What synthesis gives.
   *
   * @param verilog the same cells for simulation, with yosys's models of them in {@code cellModels}
   */
  public record Netlist(byte[] json, byte[] verilog, byte[] cellModels) {}

  /** How much of a resource is taken. */
  public record Usage(int used, int available) {}

  /** A routed design that meets its clock. */
  public record Bitstream(
      Path file, Usage logicCells, Usage blockRams, Usage sprams, double maxFrequencyMhz) {}

  /** With the user's cache. */
  public Ice40(Feedback feedback) {
    this(BuildCache.ofUser(), feedback);
  }

  /** The names of the top and the parameters must be plain identifiers. */
  public Netlist synthesize(String top, Sources sources, Map<String, Integer> parameters) {
    List<String> script = new ArrayList<>();
    script.add("read_verilog -defer " + String.join(" ", sources.endingIn(".v")));
    script.add("read_verilog -sv " + String.join(" ", sources.endingIn(".sv")));
    new TreeMap<>(parameters)
        .forEach((name, value) -> script.add("chparam -set " + name + " " + value + " " + top));
    script.add("synth_ice40 -spram -top " + top + " -json netlist.json");
    // A simulator takes the bits of one wide wire for a loop, and is then slow.
    script.addAll(List.of("splitnets", "opt_clean -purge", "write_verilog -noattr netlist.v"));
    script.add("write_file cells.v +/ice40/cells_sim.v");
    List<String> arguments = List.of("-q", "-p", String.join("; ", script));
    Path folder =
        build(
            top + "-netlist",
            sources,
            List.of(Tool.YOSYS.banner(), arguments.toString()),
            List.of("netlist.json", "netlist.v", "cells.v"),
            stage -> Tool.YOSYS.run(stage, arguments));
    return new Netlist(
        read(folder, "netlist.json"), read(folder, "netlist.v"), read(folder, "cells.v"));
  }

  /** Fails unless timing is met. */
  public Bitstream route(String top, Netlist netlist, byte[] pins, int clockHz) {
    String flags = "--up5k --package sg48 --json netlist.json --pcf pins.pcf --asc routed.asc";
    List<String> arguments = new ArrayList<>(List.of(flags.split(" ")));
    arguments.addAll(List.of("--quiet", "--seed", "1", "--report", "report.json"));
    arguments.addAll(List.of("--freq", Double.toString(clockHz / 1e6)));
    Path folder =
        build(
            top + "-bitstream",
            Sources.NONE.with("netlist.json", netlist.json()).with("pins.pcf", pins),
            List.of(Tool.NEXTPNR.banner(), arguments.toString()),
            List.of("bitstream.bin", "report.json"),
            stage -> {
              Tool.NEXTPNR.run(stage, arguments);
              Tool.ICEPACK.run(stage, List.of("routed.asc", "bitstream.bin"));
            });
    try {
      JsonNode report = Json.MAPPER.readTree(read(folder, "report.json"));
      return new Bitstream(
          folder.resolve("bitstream.bin"),
          usage(report, "ICESTORM_LC"),
          usage(report, "ICESTORM_RAM"),
          usage(report, "ICESTORM_SPRAM"),
          report.findValues("achieved").stream().mapToDouble(JsonNode::asDouble).min().orElse(0));
    } catch (IOException e) {
      throw damaged(folder, e);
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
