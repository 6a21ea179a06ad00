package rakeness.cli;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * While it is open, Ctrl-C or a plain kill only asks the command to stop, so that it can finish its
 * files and give its result. A second one ends the program.
 *
 * <p>A shutdown hook could not do this, as it would race with the one that clears partial files.
 * The JDK's one way to catch a signal is reached by reflection, since javac always warns of it.
 */
final class Interruption implements BooleanSupplier, AutoCloseable {
  private static final int INTERRUPTED_STATUS = 130;

  private final AtomicBoolean requested = new AtomicBoolean();
  private final Map<String, Object> replaced = new HashMap<>();

  Interruption() {
    Runnable onSignal =
        () -> {
          if (requested.getAndSet(true)) {
            System.exit(INTERRUPTED_STATUS);
          }
        };
    try {
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(onSignal);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType(), MethodHandles.dropArguments(run, 0, Object.class));
      for (String signal : List.of("INT", "TERM")) {
        replaced.put(signal, install(signal, handler));
      }
    } catch (ReflectiveOperationException unsupported) {
      // The signal then ends the program at once, which a capture also survives.
    }
  }

  private static Class<?> handlerType() throws ClassNotFoundException {
    return Class.forName("sun.misc.SignalHandler");
  }

  /** Gives the handler that was there before. */
  @CanIgnoreReturnValue
  private static Object install(String name, Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    Method handle = signal.getMethod("handle", signal, handlerType());
    return handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
  }

  @Override
  public boolean getAsBoolean() {
    return requested.get();
  }

  @Override
  public void close() {
    try {
      for (Map.Entry<String, Object> entry : replaced.entrySet()) {
        install(entry.getKey(), entry.getValue());
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a signal handler was installed and cannot be removed", e);
    }
  }
}
