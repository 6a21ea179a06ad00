package rakeness.api;

import java.util.function.Supplier;
import rakeness.support.DeviceException;
import rakeness.support.InputException;

/** Bad input, or a device that failed. The message is a sentence with the cause and the remedy. */
public final class RakenessException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private RakenessException(RuntimeException cause) {
    super(cause.getMessage(), cause);
  }

  /** Runs internal code, whose own exceptions are not part of the library. */
  static <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException | DeviceException e) {
      throw new RakenessException(e);
    }
  }

  static void run(Runnable work) {
    guard(
        () -> {
          work.run();
          return work;
        });
  }
}
