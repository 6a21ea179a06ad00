package rakeness.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.CaptureFollower;
import rakeness.capture.Measurements;
import rakeness.capture.ReferenceSignal;
import rakeness.decode.choice.DecoderChoice;
import rakeness.decode.tones.SineTest;
import rakeness.design.file.DesignFile;
import rakeness.diagnosis.CodeSurvey;
import rakeness.diagnosis.Finding;
import rakeness.diagnosis.Verdict;
import rakeness.report.WindowTable;
import rakeness.signal.Recording;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.KeptNotes;
import rakeness.support.Shutdown;
import rakeness.support.StandardOutput;
import rakeness.support.Workers;
import rakeness.workflow.request.DecodingRequest;

/** Turns a capture back into a signal. */
public record ReconstructJob(
    Path name, DesignFile file, DecodingRequest decoding, Workers workers) {
  /**
   * What is written, and what it is compared with.
   *
   * @param reference the original signal, read with these options
   * @param errors the table of each window's error
   */
  public record Destination(
      Path output,
      @Nullable Path reference,
      ReadOptions options,
      @Nullable Path report,
      @Nullable Path errors) {}

  /** What was written, and the result of the sine test if the signal is one sine. */
  public record Outcome(
      Capture capture,
      SignalInfo info,
      long samples,
      RunTally tally,
      SineTest.@Nullable Sine sine,
      List<Finding> findings) {}

  /**
   * A decoded signal in memory.
   *
   * @param errorRms each window's estimated error in the design's unit, or NaN
   */
  public record InMemory(
      Recording signal, double[] errorRms, RunTally tally, List<Finding> findings) {}

  public InMemory toMemory(@Nullable Recording reference, Feedback feedback) {
    CaptureDecoding run = CaptureDecoding.open(name, file, decoding, workers, feedback);
    RunTally tally = new RunTally(run.extent());
    CodeSurvey survey = run.survey();
    DoubleStream.Builder errors = DoubleStream.builder();
    try (ReferenceSignal original =
        reference == null
            ? null
            : ReferenceSignal.of(reference.open(), run.capture(), file.design(), feedback)) {
      Recording signal =
          run.watchedBy(survey::add, unused -> {})
              .toRecording(
                  workers,
                  (index, estimate) -> {
                    int length = estimate.samples().length;
                    tally.add(estimate, original == null ? null : original.next(length));
                    errors.add(estimate.errorNorm() / Math.sqrt(length));
                  });
      warnOfRange(run.capture(), feedback);
      tally.warn(feedback);
      Verdict verdict = survey.verdict();
      verdict.warn(feedback);
      return new InMemory(signal, errors.build().toArray(), tally, verdict.findings());
    }
  }

  public Outcome write(Destination to, Feedback given) {
    KeptNotes feedback = new KeptNotes(given);
    guard(to);
    CaptureDecoding run = CaptureDecoding.open(name, file, decoding, workers, feedback);
    try (Measurements codes = run.capture().measurements()) {
      return write(run, codes, to, feedback);
    }
  }

  /**
   * Decodes a capture as it grows, until it ends. Ctrl-C completes the outputs with what is there.
   */
  public Outcome follow(Destination to, Feedback given) {
    KeptNotes feedback = new KeptNotes(given);
    guard(to);
    try (Shutdown.Deferral signal = new Shutdown.Deferral();
        Measurements codes = new CaptureFollower(name, signal, StandardOutput::flush, feedback)) {
      return write(
          CaptureDecoding.of(codes.capture(), file, decoding, workers, feedback),
          codes,
          to,
          feedback);
    }
  }

  /** A clipped signal decodes well, so no other check finds that its peaks are gone. */
  private static void warnOfRange(Capture capture, Feedback feedback) {
    long clipped = capture.provenance().clippedSamples();
    if (clipped > 0) {
      feedback.warn(
          clipped
              + " samples were clipped at the input, so the output lacks their peaks; design with a larger --peak.");
    }
    CaptureJob.warnOfSaturation(capture, feedback);
  }

  private void guard(Destination to) {
    new FileGuard()
        .reads(CaptureFiles.named(name).all())
        .reads(file.path())
        .reads(decoding.files())
        .readsSignal(to.reference)
        .writesSignal(to.output)
        .writes(to.report, to.errors);
  }

  private Outcome write(
      CaptureDecoding run, Measurements codes, Destination to, KeptNotes feedback) {
    Capture capture = run.capture();
    long expected =
        capture.provenance().samples() == null && capture.meta().totals() == null
            ? -1
            : capture.windows();
    RunTally tally = new RunTally(run.extent());
    RunPage page = to.report == null ? null : new RunPage(this, run, feedback);
    SineTest test = new SineTest(file.design(), DecoderChoice.toneWindows(file.design().signal()));
    CodeSurvey survey = run.survey();
    long samples;
    try (ReferenceSignal original =
            to.reference == null
                ? null
                : ReferenceSignal.open(to.reference, to.options, capture, file.design(), feedback);
        SampleSink sink = Signals.create(to.output, run.info(), feedback);
        WindowTable table = to.errors == null ? null : new WindowTable(to.errors, run.extent());
        Feedback.Task task = feedback.task("Decoding", expected)) {
      samples =
          run.watchedBy(
                  page == null
                      ? survey::add
                      : window -> {
                        survey.add(window);
                        page.add(window);
                      },
                  test::add)
              .writeTo(
                  codes,
                  sink,
                  workers,
                  (index, estimate) -> {
                    double[] truth =
                        original == null ? null : original.next(estimate.samples().length);
                    tally.add(estimate, truth);
                    if (page != null) {
                      page.add(index, estimate, truth);
                    }
                    if (table != null) {
                      table.add(index, estimate, truth);
                    }
                    task.advance(1);
                  });
      sink.commit();
      if (table != null) {
        table.commit();
      }
    }
    warnOfRange(codes.capture(), feedback);
    tally.warn(feedback);
    Verdict verdict = survey.verdict();
    verdict.warn(feedback);
    SineTest.Sine sine = test.result().orElse(null);
    if (page != null && to.report != null) {
      Map<String, String> facts = tally.facts();
      if (sine != null) {
        facts.put("One sine", sine.describe(file.design().signal().info().unit()));
      }
      page.write(to.report, codes.capture(), tally, facts, verdict);
    }
    return new Outcome(codes.capture(), run.info(), samples, tally, sine, verdict.findings());
  }
}
