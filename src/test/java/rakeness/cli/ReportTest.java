package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report of a 30-minute record, as headless Chromium loads it. */
class ReportTest {
  /** Notes each picture that the browser decoded, and each request that the page made. */
  private static final String PROBE =
      """
      <iframe id="page" src="run.html" width="1000" height="800"></iframe><pre id="found"></pre>
      <script>
      onload = () => {
        const inner = page.contentWindow;
        const lines = [...inner.document.images].map(i => `picture ${i.naturalWidth} ${i.alt}`);
        inner.performance.getEntriesByType("resource").forEach(r => lines.push(`request ${r.name}`));
        lines.push(`overflow ${inner.document.documentElement.scrollWidth > inner.innerWidth}`);
        found.textContent = lines.join("\\n");
      };
      </script>
      """;

  @TempDir Path folder;

  @Test
  void loadsWithoutErrorsOrRequestsAndLabelsEachAxis() throws Exception {
    Path signal = folder.resolve("ecg.hea");
    Path training = folder.resolve("training.hea");
    Path design = folder.resolve("ecg.design");
    Path capture = folder.resolve("run");
    Path report = folder.resolve("run.html");
    Run.json("synth", "ecg", "--seconds", 1800, "--rate", 360, "-o", signal);
    Run.json("convert", signal, "--to", 4000, "-o", training);
    Run.json("design", training, "-n", 128, "-m", 24, "--generator=lpf", "-o", design);
    Run.json("capture", design, "--input", signal, "-o", capture);
    Run.json(
        "reconstruct",
        capture,
        "--design",
        design,
        "--decoder=mixture",
        "-o",
        folder.resolve("out.npy"),
        "--reference",
        signal,
        "--report",
        report);
    assertThat(Files.size(report)).isLessThan(5_000_000);

    String found = browse(Files.writeString(folder.resolve("probe.html"), PROBE));
    assertThat(Files.readString(folder.resolve("browser.log"))).doesNotContain("CONSOLE");
    assertThat(found).contains("overflow false").doesNotContain("request ", "picture 0 ");
    List<String> plots =
        Pattern.compile("picture \\d+ (.* against .*)")
            .matcher(found)
            .results()
            .map(r -> r.group(1))
            .toList();
    assertThat(plots)
        .contains(
            "Signal (mV) against Time (s)",
            "RMS error (mV) against Time (s)",
            "SNR (dB) against Time (s)",
            "Density (dB over white) against Frequency (Hz)")
        .allMatch(plot -> plot.matches(".+ \\(.+\\) against .+ \\(.+\\)"));
  }

  /** What the probe found. No host name resolves, so that the browser itself reaches nothing. */
  private String browse(Path page) throws IOException, InterruptedException {
    Path dom = folder.resolve("dom.html");
    Process browser =
        new ProcessBuilder(
                "chromium",
                "--headless",
                // Chromium does not start as root with its sandbox on.
                System.getProperty("user.name").equals("root")
                    ? "--no-sandbox"
                    : "--disable-extensions",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--allow-file-access-from-files",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString())
            .redirectOutput(dom.toFile())
            .redirectError(folder.resolve("browser.log").toFile())
            .start();
    try {
      assertThat(browser.waitFor(120, TimeUnit.SECONDS)).isTrue();
    } finally {
      browser.destroyForcibly();
    }
    String text = Files.readString(dom);
    return text.substring(text.indexOf("<pre"), text.indexOf("</pre>"));
  }
}
