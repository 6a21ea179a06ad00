package rakeness.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.bench.Alignment;
import rakeness.bench.AlignmentSearch;
import rakeness.bench.ClockTracker;
import rakeness.calibration.CalibrationFile;
import rakeness.capture.Capture;
import rakeness.capture.CaptureReader;
import rakeness.capture.Provenance;
import rakeness.chips.RomImage;
import rakeness.design.file.DesignFile;
import rakeness.diagnosis.CodeCheck;
import rakeness.diagnosis.CodeSurvey;
import rakeness.diagnosis.Faults;
import rakeness.diagnosis.Finding;
import rakeness.diagnosis.StimulusCheck;
import rakeness.diagnosis.Verdict;
import rakeness.frontend.AdcWord;
import rakeness.frontend.Calibration;
import rakeness.frontend.WindowCodes;
import rakeness.frontend.Wiring;
import rakeness.signal.Drift;
import rakeness.signal.PlayedSignal;
import rakeness.support.Feedback;
import rakeness.workflow.request.SignalInput;

/**
 * Names the faults of the hardware that made a capture.
 *
 * @param stimulus the signal that was played, if it is known
 * @param calibration one whose corrections are not to be reported again
 */
public record DiagnoseJob(
    Path name, DesignFile design, @Nullable SignalInput stimulus, @Nullable Path calibration) {
  private static final int STIMULUS_WINDOWS = 4096;

  /** A gain this near to a half or two is a shifted word, and not an analog error. */
  private static final double SHIFTED_GAIN = 0.04;

  /** Where the chips are shifted, a slipping clock has to divide the residual by this much. */
  private static final double SLIP_LEAD = 1.5;

  public Verdict run(Feedback feedback) {
    Capture capture = Capture.open(name, feedback);
    capture.requireDesign(design);
    Calibration known =
        calibration == null
            ? Calibration.nominal(design.design().image())
            : CalibrationFile.read(calibration).forDesign(design);
    PlayedSignal played =
        stimulus == null ? null : stimulus.playback(design, Long.MAX_VALUE, feedback).start();
    if (played == null) {
      return survey(capture, known, feedback);
    }
    List<WindowCodes> read = capture.first(STIMULUS_WINDOWS);
    Verdict verdict = read.isEmpty() ? null : withStimulus(capture.provenance(), played, read);
    if (verdict == null || !verdict.limit().isEmpty()) {
      feedback.warn(
          "The stimulus is too short or too plain to help, so the codes are checked alone.");
      Verdict blind = survey(capture, known, feedback);
      return verdict != null && blind.windowsNeeded() > 0 ? verdict : blind;
    }
    List<Finding> allowed = Faults.of(known);
    return verdict.withFindings(
        verdict.findings().stream().filter(each -> !allowed.contains(each)).toList());
  }

  private Verdict survey(Capture capture, Calibration known, Feedback feedback) {
    CodeSurvey survey = CodeSurvey.thorough(design.design(), known, capture.totals().rows());
    try (CaptureReader codes = capture.measurements();
        Feedback.Task task = feedback.task("Checking", capture.totals().rows())) {
      codes.forEachRemaining(
          window -> {
            survey.add(window);
            task.advance(1);
          });
      return survey.verdict();
    }
  }

  /**
   * Takes the windows to lie where the capture says, and searches for them if that explains
   * nothing.
   */
  private Verdict withStimulus(Provenance source, PlayedSignal start, List<WindowCodes> read) {
    RomImage image = design.design().image();
    CodeCheck blind = new CodeCheck(design.design(), Calibration.nominal(image));
    read.stream().limit(blind.capacity()).forEach(blind::add);
    Wiring suspected = blind.verdict().wiring();
    NavigableMap<Long, double[]> readings = new TreeMap<>();
    read.forEach(
        each ->
            readings.put(
                each.window(),
                IntStream.range(0, each.codes().length)
                    .mapToDouble(
                        place -> suspected.word().undo(each.codes()[place], image.adcBits()))
                    .toArray()));
    long samples = (readings.lastKey() - readings.firstKey() + 1) * start.windowLength();
    boolean followed = !source.drift().equals(Drift.NONE);
    PlayedSignal played = start.placed(source.delaySamples(), source.drift());
    StimulusCheck.Outcome outcome = StimulusCheck.of(image, played, read);
    if (!followed) {
      Drift drift =
          ClockTracker.follow(image.modulator(), suspected, played, readings, readings.firstKey());
      if (drift.slipsOver(samples)) {
        // Shifted chips mislead the tracker, so beside them a slip has to explain far more.
        double lead = outcome.verdict().has(Finding.Kind.CHIP_SHIFT) ? SLIP_LEAD : 1;
        PlayedSignal slipping = played.placed(played.delaySamples(), drift);
        StimulusCheck.Outcome slipped = StimulusCheck.of(image, slipping, read);
        if (lead * slipped.residual() < outcome.residual() || !outcome.fits()) {
          outcome = slipped;
          played = slipping;
        }
      }
    }
    boolean placed = !source.isImported() && !source.isLive();
    if (!outcome.fits()
        && (outcome.verdict().limit().isEmpty() || outcome.verdict().windowsNeeded() > 0)) {
      Alignment found = new AlignmentSearch(image, start, suspected).find(readings).orElse(null);
      if (found != null) {
        StimulusCheck.Outcome moved =
            StimulusCheck.of(
                image,
                found.played(),
                read.stream()
                    .map(
                        each ->
                            new WindowCodes(
                                each.window() + found.shift(), each.codes(), each.saturatedAt()))
                    .toList());
        if (moved.fits()) {
          outcome = moved;
          played = found.played();
          placed = false;
        }
      }
    }
    Verdict verdict = outcome.verdict();
    if (!outcome.fits()) {
      return verdict;
    }
    if (played.drift().slipsOver(samples)) {
      verdict = verdict.plus(Faults.clockSlip(played.drift().slipPpm(), followed));
    } else if (placed && outcome.laterSamples() != 0 && !verdict.has(Finding.Kind.CHIP_SHIFT)) {
      verdict = verdict.plus(Faults.chipShift(outcome.laterSamples()));
    }
    return withWordShift(verdict, outcome.gain());
  }

  private static Verdict withWordShift(Verdict found, double gain) {
    Verdict verdict = found;
    for (AdcWord word :
        verdict.has(Finding.Kind.WORD_SHIFT)
            ? List.<AdcWord>of()
            : List.of(AdcWord.LEFT, AdcWord.RIGHT_SIGNED)) {
      if (Math.abs(gain * 4 / word.apply(4, Short.SIZE) - 1) < SHIFTED_GAIN) {
        verdict = verdict.plus(Faults.word(word));
      }
    }
    return verdict;
  }
}
