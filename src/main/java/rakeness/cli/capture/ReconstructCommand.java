package rakeness.cli.capture;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.Provenance;
import rakeness.capture.ReferenceSignal;
import rakeness.cli.console.Outputs;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.CalibrationOptions;
import rakeness.cli.options.DecoderOptions;
import rakeness.cli.options.InputOptions;
import rakeness.cli.options.ThreadOptions;
import rakeness.decode.Decoder;
import rakeness.design.Design;
import rakeness.design.RowAnalysis;
import rakeness.design.file.DesignFile;
import rakeness.frontend.Readout;
import rakeness.report.DesignReport;
import rakeness.report.Page;
import rakeness.report.RowAnalysisReport;
import rakeness.report.RunReport;
import rakeness.report.WindowTable;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.Signals;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Workers;
import rakeness.workflow.CaptureDecoding;

/** Turns a capture back into a signal. */
@Command(
    name = "reconstruct",
    description = "Turn a capture back into a signal of the input's shape, length, unit and rate.",
    footer =
        "%nExample:%n  rakeness reconstruct run.sigmf-meta --design ecg.design -o out.npy"
            + " --report run.html")
public final class ReconstructCommand extends Subcommand {
  @Parameters(paramLabel = "NAME.sigmf-meta", description = "The capture.")
  Path capturePath;

  @Option(
      names = "--design",
      required = true,
      paramLabel = "X.design",
      description = "The design that it was captured with.")
  Path designPath;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The signal to write: .npy, .csv, .hea, .edf, .wav, .mat, .png, or a folder.")
  Path output;

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description = "The original signal, to score against. It is read as the capture's input was.")
  @Nullable Path reference;

  @Option(names = "--report", paramLabel = "F.html", description = "Write a report with plots.")
  @Nullable Path report;

  @Option(
      names = "--errors",
      paramLabel = "F.csv",
      description = "Write each window's estimated error and flags, and its true error if known.")
  @Nullable Path errors;

  @Mixin DecoderOptions decoderOptions;
  @Mixin CalibrationOptions calibration;
  @Mixin InputOptions inputOptions;
  @Mixin ThreadOptions threads;

  @Override
  public Result run(Feedback feedback) {
    CaptureFiles files = CaptureFiles.named(capturePath);
    Outputs.requireSeparate(
        new Path[] {
          files.meta(),
          files.data(),
          designPath,
          reference,
          decoderOptions.choice().basisFile(),
          calibration.path
        },
        output,
        report,
        errors);
    Capture capture = Capture.open(capturePath, feedback);
    DesignFile file = DesignFile.read(designPath);
    capture.requireDesign(file);
    if (capture.totals().rows() == 0) {
      throw new InputException(capturePath + " holds no whole window; capture it again.");
    }
    if (report != null) {
      AtomicFile.requireWritable(report);
    }
    Design design = file.design();
    Readout readout = calibration.readout(file, capture.provenance(), feedback);
    Workers workers = threads.workers();
    Decoder decoder = decoderOptions.choice().create(design.signal(), workers, feedback);
    CaptureDecoding run = new CaptureDecoding(capture, design, readout::observe, decoder);
    SignalInfo info = run.info();
    Result result = new Result().field("output", output.toString());
    RunObserver observer;
    try (ReferenceSignal original =
            reference == null
                ? null
                : ReferenceSignal.open(
                    reference, inputOptions.toReadOptions(), capture, design, feedback);
        SampleSink sink = Signals.create(output, info, feedback);
        WindowTable table = errors == null ? null : new WindowTable(errors, run.extent());
        Feedback.Task task = feedback.task("Decoding", capture.windows())) {
      observer = new RunObserver(run.extent(), original, table, task);
      long samples = run.writeTo(sink, workers, observer);
      sink.commit();
      if (table != null) {
        table.commit();
      }
      result.field("samples", samples).line("Wrote %d samples to %s", samples, output);
    }
    result
        .field("unit", info.unit())
        .field("sample_rate_hz", info.sampleRateHz())
        .field("frame_shape", info.frameShape())
        .field("decoder", Text.name(decoderOptions.kind))
        .field("saturated_measurements", capture.totals().saturatedMeasurements());
    Map<String, String> figures = observer.summarise(result, feedback);
    figures.forEach((name, value) -> result.line("%s: %s", name, value));
    if (report != null) {
      page(capture, file, figures, observer.report()).write(report);
      result.field("report", report.toString()).line("Report: %s", report);
    }
    return result;
  }

  private Page page(Capture capture, DesignFile file, Map<String, String> figures, RunReport run) {
    Design design = file.design();
    Provenance provenance = capture.provenance();
    Page page = new Page("Reconstruction of " + capture.files().stem().getFileName());
    Map<String, String> facts = new LinkedHashMap<>(figures);
    facts.put("Input", (provenance.input().name() + " " + provenance.input().channel()).strip());
    facts.put(
        "Design",
        Text.format(
            "%s (%.12s): N = %d, M = %d, %s rows, %d-bit ADC",
            designPath.getFileName(),
            file.sha256(),
            design.windowLength(),
            design.lanes(),
            Text.name(design.generator()),
            design.image().adcBits()));
    facts.put("Device", provenance.device());
    facts.put(
        "Out of range",
        Text.format(
            "%d samples clipped, %d measurements saturated",
            provenance.clippedSamples(), capture.totals().saturatedMeasurements()));
    facts.put("Decoder", Text.name(decoderOptions.kind));
    page.facts(facts);
    run.addTo(page);
    DesignReport.addTo(page, design);
    RowAnalysisReport.addTo(
        page,
        design,
        RowAnalysis.of(design, decoderOptions.basis, List.of(), threads.workers(), Feedback.NONE));
    return page;
  }
}
