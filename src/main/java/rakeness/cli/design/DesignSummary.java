package rakeness.cli.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import rakeness.cli.console.Result;
import rakeness.design.Design;
import rakeness.design.GeneratorKind;
import rakeness.design.PreferredDecoder;
import rakeness.design.Shape;
import rakeness.design.file.DesignFile;
import rakeness.design.plan.DesignTable;
import rakeness.experiment.Selection;
import rakeness.numeric.Matrix;
import rakeness.rom.RomLayout;
import rakeness.signal.SignalInfo;
import rakeness.support.Text;

/** What {@code design} and {@code inspect} show of a design. */
public final class DesignSummary {
  private DesignSummary() {}

  public static Result of(DesignFile file) {
    Design design = file.design();
    SignalInfo info = design.signal().info();
    String rows = design.modulator().freshRows() ? "fresh" : "fixed";
    boolean chips = design.modulator().hasChips();
    Integer romBytes = chips ? Integer.valueOf(RomLayout.encode(design.image()).length) : null;
    Result result =
        new Result()
            .field("kind", "design")
            .field("sha256", file.sha256())
            .field("n", design.windowLength())
            .field("m", design.lanes())
            .field("span", design.signal().span())
            .field("generator", Text.name(design.generator()))
            .field("rows", rows)
            .field(
                "symbols", !chips ? "real" : design.modulator().binary() ? "binary" : "antipodal")
            .field("r", design.r())
            .field("seed", design.modulator().seed())
            .field("adc_bits", design.image().adcBits())
            .field("gain_shift", design.image().gainShift())
            .field("decoder", design.decoder())
            .field("channel", info.channel())
            .field("unit", info.unit())
            .field("sample_rate_hz", info.sampleRateHz())
            .field("frame_shape", info.frameShape())
            .field("input_full_scale", design.inputFullScale())
            .field("sample_step", design.sampleStep())
            .field("rail", design.rail())
            .field("code_step", design.codeStep())
            .field("rom_bytes", romBytes)
            .field("prior_components", design.signal().prior().weights().length)
            .line(
                "%s: N = %d, M = %d, %s %s rows%s, %d-bit ADC, %s",
                file.path(),
                design.windowLength(),
                design.lanes(),
                design.modulator().binary() ? rows + " binary" : rows,
                Text.name(design.generator()),
                design.generator().usesBound() ? Text.format(", r = %.4g", design.r()) : "",
                design.image().adcBits(),
                chips ? "ROM of " + romBytes + " bytes" : "no ROM, as the rows are not chips");
    Double rateHz = info.sampleRateHz();
    result.line(
        "Input up to %s%s; lanes saturate at %s; one code is %s",
        Text.quantity(design.inputFullScale(), info.unit()),
        rateHz == null ? "" : " at " + Text.quantity(rateHz, "Hz"),
        Text.quantity(design.rail(), info.unit()),
        Text.quantity(design.codeStep(), info.unit()));
    if (design.signal().spanWindows() > 1) {
      result.line(
          "Decoded in spans of %d samples (%d windows)",
          design.signal().span(), design.signal().spanWindows());
    }
    PreferredDecoder decoder = design.decoder();
    if (decoder != null) {
      result.line(
          "Decoded with %s%s, unless --decoder names another",
          decoder.name(), decoder.basis() == null ? "" : " on the basis " + decoder.basis());
    }
    return withTables(withRaking(result, design), design);
  }

  private record Table(
      int top,
      int left,
      int height,
      int width,
      int entries,
      int j,
      double error,
      double romError,
      double distance) {
    static Table of(DesignTable table) {
      Matrix error = table.error();
      return new Table(
          table.top(),
          table.left(),
          table.shape().height(),
          table.shape().width(),
          table.table().entries(),
          table.eigenvalues().j(),
          error.largestMagnitude(),
          table.romError().largestMagnitude(),
          Math.sqrt(error.dot(error)));
    }
  }

  private static Result withTables(Result result, Design design) {
    List<Table> tables = DesignTable.of(design).stream().map(Table::of).toList();
    if (!tables.isEmpty()) {
      result.line("  table  line  column    size  entries   J     error    in ROM  distance");
    }
    for (int index = 0; index < tables.size(); index++) {
      Table table = tables.get(index);
      result.line(
          "  %5d %5d %7d %7s %8d %3d %9.2g %9.2g %9.2g",
          index,
          table.top(),
          table.left(),
          new Shape(table.height(), table.width()),
          table.entries(),
          table.j(),
          table.error(),
          table.romError(),
          table.distance());
    }
    return result.field("tables", tables);
  }

  /** Adds what {@code --generator auto} tried and chose. */
  static Result withSelection(Result result, Selection selection) {
    result.line("Tried with the mixture decoder on %s:", selection.validatedOn());
    List<Map<String, Object>> tried = new ArrayList<>();
    for (Selection.Trial trial : selection.trials()) {
      String name = Text.name(trial.generator());
      String bound = trial.generator().usesBound() ? Text.format("r = %.4g", trial.r()) : "";
      result.line("  %-10s %-13s %6.2f dB", name, bound, trial.arsnrDb());
      tried.add(
          new TreeMap<>(Map.of("generator", name, "r", trial.r(), "arsnr_db", trial.arsnrDb())));
    }
    result.field("validated_on", selection.validatedOn()).field("candidates", tried);
    Selection.Trial last = selection.trials().get(selection.trials().size() - 1);
    if (last.generator() == GeneratorKind.OWN) {
      Selection.Trial ours =
          new Selection(selection.trials().subList(0, tried.size() - 1), "").chosen();
      double gain = ours.arsnrDb() - last.arsnrDb();
      return result
          .field("gain_over_iid_db", last.arsnrDb() - selection.trials().get(0).arsnrDb())
          .field("our_rows_gain_db", gain)
          .line(
              "Our %s rows would %s %.2f dB against yours",
              Text.name(ours.generator()), gain < 0 ? "lose" : "gain", Math.abs(gain));
    }
    return result
        .field("gain_over_iid_db", selection.gainOverIidDb())
        .line(
            "Chose %s rows, which gain %.2f dB over i.i.d. rows",
            Text.name(selection.chosen().generator()), selection.gainOverIidDb());
  }

  private static Result withRaking(Result result, Design design) {
    Map<String, Design.Raking> rakings = new LinkedHashMap<>();
    rakings.put("optimum", design.raking(design.optimum()));
    rakings.put("realized", design.raking(design.realized()));
    rakings.put("iid", design.raking(Matrix.identity(design.windowLength())));
    result.line("  %-10s %10s %14s", "rows", "rakeness", "self-rakeness");
    rakings.forEach(
        (name, raking) ->
            result
                .field(name, raking)
                .line("  %-10s %10.5f %14.5f", name, raking.rakeness(), raking.selfRakeness()));
    return result;
  }
}
