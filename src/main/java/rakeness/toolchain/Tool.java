package rakeness.toolchain;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rakeness.support.DeviceException;

/** The external programs that rakeness starts, each with the Debian package that has it. */
public enum Tool {
  VERILATOR("verilator", "verilator", "--version"),
  MAKE("make", "make", "--version"),
  CXX("g++", "g++", "-dumpfullversion"),
  NGSPICE("ngspice", "ngspice", "--version"),
  SBATCH("sbatch", "slurm-client", "--version"),
  SCANCEL("scancel", "slurm-client", ""),
  YOSYS("yosys", "yosys", "-V"),
  NEXTPNR("nextpnr-ice40", "nextpnr-ice40", "--version"),
  ICEPACK("icepack", "fpga-icestorm", ""),
  ICEPROG("iceprog", "fpga-icestorm", ""),
  OPENFPGALOADER("openFPGALoader", "openfpgaloader", "--Version");

  private static final Duration LONGEST_RUN = Duration.ofMinutes(30);
  private static final Pattern VERSION = Pattern.compile("(?<=ngspice-)\\d+|\\d+(\\.\\d+)+");

  private final String program;
  private final String debianPackage;
  private final String versionFlag;

  Tool(String program, String debianPackage, String versionFlag) {
    this.program = program;
    this.debianPackage = debianPackage;
    this.versionFlag = versionFlag;
  }

  public String program() {
    return program;
  }

  public String debianPackage() {
    return debianPackage;
  }

  /** Where the program is on the PATH. */
  public Optional<Path> locate() {
    return onPath(program);
  }

  /** Where any program is on the PATH. */
  public static Optional<Path> onPath(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> Stream.of(new File(folder, program), new File(folder, program + ".exe")))
        .map(file -> file.toPath().toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** The program's path, or an error that says how to install it. */
  public Path require() {
    return locate()
        .orElseThrow(
            () ->
                new DeviceException(
                    program
                        + " is not on the PATH; install it, on Debian or Ubuntu with 'apt-get install "
                        + debianPackage
                        + "'."));
  }

  /** Its version number, or an empty text for a program that does not tell. */
  public String version() {
    Matcher number = VERSION.matcher(banner());
    return number.find() ? number.group() : "";
  }

  /** All that it says of its version, which also tells development builds apart. */
  public String banner() {
    require();
    return versionFlag.isEmpty() ? "" : run(Path.of("."), List.of(versionFlag)).strip();
  }

  /** Runs it to the end and gives the last of what it printed. Failure is an exception. */
  public String run(Path folder, List<String> arguments) {
    return Subprocess.run(program, require(), arguments, folder, LONGEST_RUN);
  }
}
