package rakeness.toolchain;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts Verilator's errors in a user's HDL into one sentence. */
final class VerilogErrors {
  private static final int MOST_QUOTED = 3;
  private static final String UNKNOWN = "has the unknown port ";
  private static final List<String> PORTS =
      List.of("in_i", "chip_i", "reset_i", "sample_i", "transfer_i", "out_o");

  /** An error where hdl/analog/own_lanes.sv joins the lane is the lane's, and is told as such. */
  private static final Pattern MISFIT =
      Pattern.compile(
          "own_lanes\\.sv.*(?:(Pin not found)|(Parameter (?:pin )?not found)|(missing pin)|containing module|missing module/interface): '(\\w+)'");

  private VerilogErrors() {}

  static String explain(List<String> errors, Sources sources) {
    List<String> misfits =
        errors.stream()
            .map(MISFIT::matcher)
            .filter(Matcher::find)
            .map(VerilogErrors::misfit)
            .distinct()
            .toList();
    if (misfits.stream().anyMatch(misfit -> misfit.startsWith(UNKNOWN))) {
      // Verilator stops at a misspelt port before it misses the right one.
      String text = sources.text(LaneFiles.VERILOG_LANE);
      Stream<String> absent =
          PORTS.stream().filter(port -> text.contains("module") && !text.contains(port));
      misfits =
          Stream.concat(absent.map(port -> "lacks the port " + port), misfits.stream()).toList();
    }
    if (!misfits.isEmpty()) {
      return LaneFiles.VERILOG_LANE
          + " "
          + String.join(", and ", misfits)
          + "; declare 'module lane #(parameter int Index, parameter int GainShift) (input real in_i,"
          + " input logic chip_i, reset_i, sample_i, transfer_i, output real out_o)'.";
    }
    String remedy =
        errors.get(0).contains("non-double argument")
            ? "Verilator 5.006 cannot cast a parameter with real'(...), so write $itor(...) there"
            : "correct it, or see all messages with --debug";
    return errors.stream()
        .limit(MOST_QUOTED)
        .map(line -> line.replaceFirst("^%Error[\\w-]*: ", "").strip())
        .collect(Collectors.joining(" | ", "Verilator cannot compile this: ", "; " + remedy + "."));
  }

  private static String misfit(Matcher error) {
    String what =
        error.group(1) != null
            ? "lacks the port "
            : error.group(2) != null
                ? "lacks the parameter "
                : error.group(3) != null ? UNKNOWN : "lacks the module ";
    return what + error.group(4);
  }
}
