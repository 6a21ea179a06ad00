package rakeness.diagnosis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.device.MiswiredDevice;
import rakeness.device.ModelDevice;
import rakeness.frontend.Calibration;
import rakeness.frontend.FrontEnd;
import rakeness.signal.Recording;
import rakeness.signal.SampleSource;
import rakeness.signal.Stimulus;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;

/**
 * The figures of docs/diagnosis.md: seeded faults in real ECG, and sound captures of other signals.
 * Arguments: a design, a folder of recordings, a front end, the number of trials and the EMG
 * folder.
 */
final class DiagnosisFigures {
  private static final int WINDOWS = 600;

  private final Design design;
  private final FrontEnd frontEnd;
  private final Random random = new Random(1);

  private DiagnosisFigures(Design design, FrontEnd frontEnd) {
    this.design = design;
    this.frontEnd = frontEnd;
  }

  public static void main(String[] arguments) {
    Design design = DesignFile.read(Path.of(arguments[0])).design();
    DiagnosisFigures figures = new DiagnosisFigures(design, FrontEnd.named(arguments[2]));
    List<double[]> records = figures.read(Path.of(arguments[1]), "MLII");
    figures.faults(
        records,
        Integer.parseInt(arguments[3]),
        List.of("dead", "stuck", "inverted", "swapped", "order"));
    figures.faults(
        records,
        Integer.parseInt(arguments[3]) / 5,
        List.of("address", "stuck bit", "word", "several", "any order", "wrong rows"));
    figures.sound(records, figures.read(Path.of(arguments[4]), null));
  }

  private List<double[]> read(Path folder, String channel) {
    List<double[]> records = new ArrayList<>();
    for (Path file : Signals.list(List.of(folder), Feedback.NONE)) {
      try (SampleSource source =
          Signals.open(file, ReadOptions.DEFAULTS.withChannel(channel), Feedback.NONE)) {
        records.add(Recording.read(source).samples());
      }
    }
    return records;
  }

  private Verdict check(double[] signal, int first, Map<String, String> keys, boolean thorough) {
    FrontEnd faulty = frontEnd.withSeed(random.nextInt(1000));
    for (var key : keys.entrySet()) {
      faulty = faulty.with(key.getKey(), key.getValue());
    }
    CodeCheck check = new CodeCheck(design, Calibration.nominal(design.image()));
    double[] part =
        Arrays.copyOfRange(
            signal, first, Math.min(signal.length, first + WINDOWS * design.windowLength()));
    Stimulus stimulus =
        new Stimulus(
            new Recording(design.signal().info(), part).open(),
            design.windowLength(),
            design.sampleStep(),
            WINDOWS);
    new MiswiredDevice(new ModelDevice(faulty.wiredRight()), faulty)
        .run(design.image(), stimulus, check::add);
    return check.verdict(thorough);
  }

  private void faults(List<double[]> records, int trials, List<String> kinds) {
    Map<String, int[]> counts = new LinkedHashMap<>();
    for (int trial = 0; trial < trials; trial++) {
      String kind = kinds.get(trial % kinds.size());
      double[] record = records.get(trial / kinds.size() % records.size());
      SeededFault fault = SeededFault.of(kind, design.lanes(), random);
      Verdict verdict =
          check(
              record,
              random.nextInt(record.length - WINDOWS * design.windowLength()),
              fault.keys(),
              true);
      int[] count = counts.computeIfAbsent(kind, unused -> new int[2]);
      count[1]++;
      if (fault.isNamedBy(verdict, design.modulator())) {
        count[0]++;
      } else {
        System.out.printf("  missed %.70s: %.70s%n", fault.keys(), verdict.findings());
      }
    }
    counts.forEach((kind, count) -> System.out.printf("%s %d of %d; ", kind, count[0], count[1]));
    System.out.println();
  }

  private void sound(List<double[]> records, List<double[]> emg) {
    int length = WINDOWS * design.windowLength();
    Map<String, double[]> signals = new LinkedHashMap<>();
    for (int r = 0; r < records.size(); r++) {
      for (int part = 0; part < 4; part++) {
        int first = part * (records.get(r).length - length) / 3;
        signals.put(
            "record " + r + " part " + part,
            Arrays.copyOfRange(records.get(r), first, first + length));
      }
    }
    emg.forEach(each -> signals.put("EMG " + signals.size(), each));
    double[] ecg = records.get(0);
    Map<String, IntToDoubleFunction> made = new LinkedHashMap<>();
    for (double hz : new double[] {0.3, 1, 1.40625, 7.3, 10, 45, 50, 60, 133}) {
      made.put("sine " + hz, n -> 0.8 * Math.sin(2 * Math.PI * hz * n / 360));
      made.put("square " + hz, n -> Math.signum(Math.sin(2 * Math.PI * hz * n / 360 + 0.1)));
      made.put("hum " + hz, n -> ecg[n] + Math.sin(2 * Math.PI * hz * n / 360));
    }
    made.put("noise", n -> 0.3 * random.nextGaussian());
    made.put("noisy", n -> ecg[n] + (n / 9000 % 3 == 0 ? random.nextGaussian() : 0));
    made.put("paced", n -> ecg[n] + (n % 300 == 0 ? 4 : 0));
    made.put("zero", n -> 0);
    made.put("flat", n -> -1.3);
    made.forEach(
        (name, sample) ->
            signals.put(name, IntStream.range(0, length).mapToDouble(sample).toArray()));
    int alarms = 0;
    for (var signal : signals.entrySet()) {
      Verdict verdict = check(signal.getValue(), 0, Map.of(), true);
      if (!verdict.findings().isEmpty()) {
        alarms++;
        System.out.printf("  alarm on %s: %.90s%n", signal.getKey(), verdict.findings());
      }
    }
    System.out.printf("findings on %d of %d sound captures%n", alarms, signals.size());
  }
}
