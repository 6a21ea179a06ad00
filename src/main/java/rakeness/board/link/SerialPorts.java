package rakeness.board.link;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import jssc.SerialPortList;
import org.jspecify.annotations.Nullable;

/** Lists serial ports. */
public final class SerialPorts {
  private static final Path SYSFS = Path.of("/sys/class/tty");

  /**
   * One port. Only Linux tells more than its name.
   *
   * @param usbId vendor and product, as 0403:6010
   * @param likelyBoard the board whose bridge looks like this
   */
  public record Port(
      String name,
      @Nullable String usbId,
      @Nullable String product,
      @Nullable String likelyBoard) {}

  private SerialPorts() {}

  /** Whether a device's name is meant as that of a port. */
  public static boolean isPortName(String name) {
    return name.contains("/") || name.matches("(?i)COM\\d+") || new File(name).exists();
  }

  public static List<Port> list() {
    if (Files.isDirectory(SYSFS)) {
      return usbPorts(SYSFS);
    }
    return Arrays.stream(SerialPortList.getPortNames())
        .map(name -> new Port(name, null, null, null))
        .toList();
  }

  /** This opens no port, and so also finds those that the user may not open. */
  public static List<Port> usbPorts(Path sysfs) {
    return Arrays.stream(Objects.requireNonNullElse(sysfs.toFile().listFiles(), new File[0]))
        .filter(entry -> entry.getName().matches("tty(USB|ACM)\\d+"))
        .sorted()
        .map(entry -> describe(entry.toPath()))
        .toList();
  }

  private static Port describe(Path entry) {
    String vendor = attribute(entry, "idVendor");
    String usbId = vendor == null ? null : vendor + ":" + attribute(entry, "idProduct");
    boolean second = "01".equals(attribute(entry, "bInterfaceNumber"));
    String product = attribute(entry, "product");
    String names = (attribute(entry, "manufacturer") + " " + product).toUpperCase(Locale.ROOT);
    String board =
        switch (String.valueOf(usbId)) {
          case "0403:6010" ->
              !second ? null : names.contains("SIPEED") ? "tangnano20k" : "icebreaker";
          case "0403:6014" -> "upduino3";
          case "0403:6015" -> names.contains("ULX3S") ? "ulx3s" : null;
          case "0483:374b", "0483:3752" -> "nucleo-f411re";
          default -> null;
        };
    return new Port("/dev/" + entry.getFileName(), usbId, product, board);
  }

  /** From the nearest of the port's USB ancestors that has it. */
  private static @Nullable String attribute(Path entry, String name) {
    for (String ancestor : List.of("device", "device/..", "device/../..")) {
      try {
        return Files.readString(entry.resolve(ancestor).resolve(name)).strip();
      } catch (IOException notHere) {
        // Try the next one up.
      }
    }
    return null;
  }
}
