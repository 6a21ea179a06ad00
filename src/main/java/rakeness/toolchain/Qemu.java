package rakeness.toolchain;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An STM32F405 in QEMU, whose USART2 is a pseudo-terminal. */
public final class Qemu implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Pattern PORT = Pattern.compile("redirected to (\\S+)");

  private final Subprocess child;
  private final String port;

  private Qemu(Subprocess child, String port) {
    this.child = child;
    this.port = port;
  }

  /**
   * Starts it with this file in its flash. Its time counts instructions, at one a nanosecond, so
   * what the firmware measures does not depend on this machine or its load.
   */
  public static Qemu start(Path flash) {
    List<String> command = new ArrayList<>(guards());
    command.add(Tool.QEMU.require().toString());
    command.addAll(List.of("-machine", "netduinoplus2", "-nodefaults", "-display", "none"));
    command.addAll(
        List.of("-icount", "shift=0", "-monitor", "stdio", "-serial", "null", "-serial", "pty"));
    command.addAll(List.of("-kernel", flash.toAbsolutePath().toString()));
    Subprocess child =
        Subprocess.start("QEMU", Path.of(command.get(0)), command.subList(1, command.size()));
    try {
      return new Qemu(child, child.exchange(PATIENCE, (from, to) -> readPort(from)));
    } catch (RuntimeException e) {
      child.close();
      throw e;
    }
  }

  /**
   * QEMU outlives the end of its input, and quits at a Ctrl-C that is meant for us. Where Linux's
   * tools are at hand, it gets a session of its own and dies with the thread that starts it.
   */
  private static List<String> guards() {
    Optional<Path> setpriv = Tool.onPath("setpriv");
    Optional<Path> setsid = Tool.onPath("setsid");
    return setpriv.isEmpty() || setsid.isEmpty()
        ? List.of()
        : List.of(setpriv.get().toString(), "--pdeathsig", "KILL", setsid.get().toString());
  }

  private static String readPort(InputStream from) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(from, StandardCharsets.UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      Matcher port = PORT.matcher(line);
      if (port.find()) {
        return port.group(1);
      }
    }
    throw new EOFException();
  }

  public String port() {
    return port;
  }

  public void reset() {
    order("system_reset");
  }

  private void order(String line) {
    child.exchange(
        PATIENCE,
        (from, to) -> {
          to.write((line + "\n").getBytes(StandardCharsets.UTF_8));
          to.flush();
          return line;
        });
  }

  /** Throws QEMU's own error, if it has stopped. */
  public void requireAlive() {
    child.requireAlive();
  }

  @Override
  public void close() {
    try (child) {
      if (child.isAlive()) {
        order("quit");
      }
    }
  }
}
