package rakeness.toolchain;

import java.util.List;

/** What sets one family of FPGAs apart in the {@link FpgaFlow}, for one part of that family. */
public interface Family {
  /** The files that a flow's steps hand on, in the folder that they run in. */
  String NETLIST = "netlist.json";

  String PINS = "pins";
  String ROUTED = "routed";

  String name();

  /** The synthesizer, the router and the packer. */
  List<Tool> tools();

  /** yosys's command, without the top and the output. */
  String synthesis();

  /** The files of yosys with its models of the cells. */
  List<String> cellModels();

  /** Tells the router the part, and has it read {@link #PINS} and write {@link #ROUTED}. */
  List<String> routerArguments();

  /** Has the packer read {@link #ROUTED} and write this file. */
  List<String> packerArguments(String bitstream);

  /** A bitstream's usual extension, without the dot. */
  String extension();

  /** Whether a file that begins so is a bitstream for the family. */
  boolean recognizes(byte[] head);

  /** The router's name for a logic cell. */
  String logicCell();

  /** The router's name for a block RAM. */
  String blockRam();
}
