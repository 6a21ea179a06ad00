package rakeness.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rakeness.capture.CaptureFiles;
import rakeness.capture.CaptureWriter;
import rakeness.capture.Provenance;
import rakeness.cli.Main;
import rakeness.design.file.DesignFile;
import rakeness.device.ModelDevice;
import rakeness.frontend.WindowCodes;
import rakeness.signal.Recording;
import rakeness.signal.Stimulus;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.testing.Chromium;

/** The figures of docs/view.md, for tools/benchmarks/view. Each view runs in 512 MiB of heap. */
public final class ViewFigures {
  /** Notes when the browser has finished the frame that follows each whole picture. */
  private static final String PAINT_LOG =
      """
      (window.painted = [], new MutationObserver(() => {
        const { samples, pending } = $("trace").dataset;
        if (pending === "false") {
          requestAnimationFrame(() => setTimeout(() => painted.push([Number(samples), Date.now()])));
        }
      }).observe($("trace"), { attributes: true }))""";

  private static final Path JAVA_TOOLS = Path.of(System.getProperty("java.home"), "bin");
  private static final int DAY_SECONDS = 86_400;

  private final DesignFile design;
  private final Path record;
  private final Path folder;
  private final Chromium browser;
  private final int windowLength;
  private final List<Process> started = new ArrayList<>();

  private ViewFigures(String[] arguments, Chromium browser) {
    design = DesignFile.read(Path.of(arguments[0]));
    record = Path.of(arguments[1]);
    folder = Path.of(arguments[2]);
    this.browser = browser;
    windowLength = design.design().windowLength();
  }

  /** Takes a design, a record with the lead MLII, a folder to work in, and the parts to run. */
  public static void main(String[] arguments) throws Exception {
    try (Chromium browser = new Chromium()) {
      ViewFigures figures = new ViewFigures(arguments, browser);
      try {
        for (String part : List.of(arguments).subList(3, arguments.length)) {
          switch (part) {
            case "latency" -> figures.delays(360, 40);
            case "rate" -> figures.delays(30_000, 30);
            case "day" -> figures.day();
            default -> throw new IllegalArgumentException("there is no part " + part);
          }
        }
      } finally {
        figures.started.forEach(Process::destroy);
      }
    }
  }

  /** Starts a command, and opens the page that it announces. */
  private Process show(Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(JAVA_TOOLS.resolve("java").toString(), "-Xmx512m", "-XX:+UseParallelGC"));
    command.addAll(
        List.of(
            "--add-modules=jdk.incubator.vector",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    Stream.concat(Stream.of(arguments), Stream.of("--port=0"))
        .map(String::valueOf)
        .forEach(command::add);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    started.add(process);
    browser.open(
        new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))
            .lines()
            .map(Pattern.compile("http://\\S+")::matcher)
            .filter(Matcher::find)
            .findFirst()
            .orElseThrow()
            .group());
    return process;
  }

  private Recording signal() {
    return Recording.read(
        Signals.open(record, ReadOptions.DEFAULTS.withChannel("MLII"), Feedback.NONE));
  }

  /** From a window's samples going into the pipe of 'capture --view' to its painted frame. */
  private void delays(int samplesPerSecond, int seconds) throws Exception {
    double[] samples = signal().samples();
    Process capture =
        show(
            "capture",
            design.path(),
            "--input",
            "-",
            "--view",
            "--force",
            "-o",
            folder.resolve("live"));
    browser.value(PAINT_LOG);
    long[] sent = new long[samplesPerSecond * seconds / windowLength];
    long start = System.currentTimeMillis();
    try (OutputStream pipe = capture.getOutputStream()) {
      for (int window = 0; window < sent.length; window++) {
        int first = window * windowLength;
        String lines =
            IntStream.range(first, first + windowLength)
                .mapToObj(i -> samples[i % samples.length] + "\n")
                .collect(Collectors.joining());
        long due = start + 1000L * first / samplesPerSecond;
        Thread.sleep(Math.max(0, due - System.currentTimeMillis()));
        // A pipe that is full counts against the view too.
        sent[window] = due;
        pipe.write(lines.getBytes(UTF_8));
        pipe.flush();
      }
      browser.await("painted.at(-1)?.[0] >= " + sent.length * windowLength);
    }
    JsonNode painted = browser.value("painted");
    long[] delays = new long[sent.length];
    for (int window = 0, frame = 0; window < sent.length; window++) {
      while (painted.get(frame).get(0).asLong() < (window + 1L) * windowLength) {
        frame++;
      }
      delays[window] = painted.get(frame).get(1).asLong() - sent[window];
    }
    long[] warm =
        Arrays.stream(delays, 5 * samplesPerSecond / windowLength, delays.length)
            .sorted()
            .toArray();
    System.out.printf(
        "%d samples/s: first window %d ms; after 5 s, median %d ms, 95%% %d ms, worst %d ms; last window %d ms; %.1f pictures/s%n",
        samplesPerSecond,
        delays[0],
        warm[warm.length / 2],
        warm[warm.length * 95 / 100],
        warm[warm.length - 1],
        delays[delays.length - 1],
        (double) painted.size() / seconds);
    capture.waitFor();
  }

  /** Writes a day of the record's codes in a minute under an open page, and then opens it anew. */
  private void day() throws Exception {
    List<WindowCodes> codes = new ArrayList<>();
    Recording signal = signal();
    new ModelDevice()
        .run(
            design.design().image(),
            new Stimulus(signal.open(), windowLength, design.design().sampleStep(), Long.MAX_VALUE),
            codes::add);
    CaptureFiles files = new CaptureFiles(folder.resolve("day"));
    Provenance provenance =
        Provenance.of(
            design, "model", Provenance.Input.of("day", null, signal.info(), null), null, 0);
    int windows = DAY_SECONDS * 360 / windowLength;
    Object[] view = {"view", files.meta(), "--design", design.path()};
    try (CaptureWriter writer = new CaptureWriter(files, provenance, true)) {
      writer.accept(codes.get(0));
      Process live = show(view);
      for (int window = 1; window < windows; window++) {
        WindowCodes next = codes.get(window % codes.size());
        writer.accept(new WindowCodes(window, next.codes(), next.saturatedAt()));
        Thread.sleep(window % 100 == 0 ? 40 : 0);
        if ((window + 1) % (windows / 6) == 0) {
          browser.await("$('busy').innerText === ''");
          browser.devTools("HeapProfiler.collectGarbage", Map.of());
          System.out.printf(
              "After %.0f h: %d MiB live in the program, %.1f MiB in the page%n",
              24.0 * window / windows,
              liveBytes(live) >> 20,
              browser.devTools("Runtime.getHeapUsage", Map.of()).get("usedSize").asDouble()
                  / (1 << 20));
        }
      }
      live.destroy();
      live.waitFor();
    }
    long start = System.nanoTime();
    show(view);
    browser.await("$('trace').dataset.pending === 'false'");
    System.out.printf(
        "24 h: first picture %.1f s after the command was started%n",
        1e-9 * (System.nanoTime() - start));
    browser.await("$('busy').innerText === ''");
    System.out.printf("24 h: overview complete after %.1f s%n", 1e-9 * (System.nanoTime() - start));
  }

  /** The heap in use after a full collection. */
  private static long liveBytes(Process process) throws IOException {
    Process histogram =
        new ProcessBuilder(
                JAVA_TOOLS.resolve("jcmd").toString(),
                Long.toString(process.pid()),
                "GC.class_histogram")
            .start();
    String text = new String(histogram.getInputStream().readAllBytes(), UTF_8).strip();
    return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1));
  }
}
