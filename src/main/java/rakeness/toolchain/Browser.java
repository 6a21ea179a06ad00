package rakeness.toolchain;

import java.io.IOException;
import java.util.List;

/** The user's own web browser. */
public final class Browser {
  private Browser() {}

  /** Asks the desktop to open an address, and says whether there was one to ask. */
  public static boolean open(String url) {
    String system = System.getProperty("os.name");
    List<String> command;
    if (system.startsWith("Windows")) {
      command = List.of("rundll32", "url.dll,FileProtocolHandler", url);
    } else if (system.startsWith("Mac")) {
      command = List.of("open", url);
    } else if (System.getenv("DISPLAY") != null || System.getenv("WAYLAND_DISPLAY") != null) {
      // In a session of its own, or Ctrl-C would end the browser too.
      command = List.of("setsid", "xdg-open", url);
    } else {
      return false;
    }
    try {
      new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectErrorStream(true)
          .start();
      return true;
    } catch (IOException notInstalled) {
      return false;
    }
  }
}
