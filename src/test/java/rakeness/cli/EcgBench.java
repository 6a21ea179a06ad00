package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static rakeness.cli.SmallBench.arguments;
import static rakeness.cli.SmallBench.words;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import rakeness.support.AtomicFile;
import rakeness.testing.PublicData;

/** A design of 16 lanes for MIT-BIH, and a patient from the training set that it has not seen. */
record EcgBench(Path folder, Path design, Path signal) {
  static final int N = 64;
  static final int M = 16;
  static final int WINDOWS = 1000;

  static EcgBench in(Path folder, Object... flags) {
    Path records = PublicData.path("mitdb/train");
    List<Path> training = new ArrayList<>();
    for (String name : List.of("101", "109", "115", "119", "209", "230")) {
      training.add(folder.resolve(name + ".npy"));
      Run.json(
          "convert",
          records.resolve(name + ".hea"),
          "--channel",
          "MLII",
          "--to",
          20_000,
          "-o",
          folder.resolve(name + ".npy"));
    }
    EcgBench bench = new EcgBench(folder, folder.resolve("ecg.design"), folder.resolve("106.npy"));
    Run.json(
        "convert",
        records.resolve("106.hea"),
        "--channel",
        "MLII",
        "--to",
        WINDOWS * N,
        "-o",
        bench.signal);
    Run.json(
        arguments(
            "design",
            training.toArray(),
            words("-n 64 -m 16 --generator lpf --rate 360 --span 64 --peak 5 -o"),
            bench.design,
            flags));
    return bench;
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Takes lines with semicolons between them. */
  Path frontEnd(String settings) {
    Path file = file("board.frontend");
    AtomicFile.writeString(file, settings.replace(';', '\n'));
    return file;
  }

  Path capture(String settings, Object... flags) {
    return capture(signal, settings, flags);
  }

  Path capture(Path input, String settings, Object... flags) {
    Run.json(
        arguments(
            "capture",
            design,
            "--input",
            input,
            "--frontend",
            frontEnd(settings),
            "--force",
            "-o",
            file("run"),
            flags));
    return file("run");
  }

  Run diagnose(Path capture, Object... flags) {
    return Run.of(arguments("diagnose", capture, "--design", design, "--json", flags));
  }

  Run reconstruct(Path capture, Object... flags) {
    return Run.of(
        arguments(
            "reconstruct",
            capture,
            "--design",
            design,
            "--reference",
            signal,
            "-o",
            file("out.npy"),
            "--json",
            flags));
  }

  double arsnrDb(Path capture, Object... flags) {
    Run run = reconstruct(capture, arguments("--decoder", "mixture", flags));
    assertThat(run.status()).as(run.err()).isIn(0, 3);
    return run.result().get("arsnr_db").asDouble();
  }

  /** Each finding as its kind and any few lanes, as in "swapped 2 5; dead 7". */
  static String findings(Run run) {
    assertThat(run.out()).as(run.err()).isNotEmpty();
    return run.result()
        .get("findings")
        .valueStream()
        .map(
            each ->
                each.get("kind").asText()
                    + (each.get("lanes").size() > 3
                        ? ""
                        : each.get("lanes")
                            .valueStream()
                            .map(lane -> " " + lane)
                            .collect(Collectors.joining())))
        .collect(Collectors.joining("; "));
  }
}
