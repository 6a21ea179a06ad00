package rakeness.toolchain;

import java.util.HexFormat;
import java.util.List;

/** Lattice's iCE40 UltraPlus, with nextpnr-ice40 and IceStorm. */
public record Ice40(String device, String casing) implements Family {
  @Override
  public String name() {
    return "iCE40";
  }

  @Override
  public List<Tool> tools() {
    return List.of(Tool.YOSYS, Tool.NEXTPNR, Tool.ICEPACK);
  }

  @Override
  public String synthesis() {
    return "synth_ice40 -spram";
  }

  @Override
  public List<String> cellModels() {
    return List.of("+/ice40/cells_sim.v");
  }

  @Override
  public List<String> routerArguments() {
    return List.of("--" + device, "--package", casing, "--pcf", PINS, "--asc", ROUTED);
  }

  @Override
  public List<String> packerArguments(String bitstream) {
    return List.of(ROUTED, bitstream);
  }

  @Override
  public String extension() {
    return "bin";
  }

  @Override
  public boolean recognizes(byte[] head) {
    return HexFormat.ofDelimiter(" ").formatHex(head).contains("7e aa 99 7e");
  }

  @Override
  public String logicCell() {
    return "ICESTORM_LC";
  }

  @Override
  public String blockRam() {
    return "ICESTORM_RAM";
  }
}
