package rakeness.support;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;

/** Lists whose elements are made on demand, so that a million overlapping windows take no room. */
public final class Views {
  private Views() {}

  public static <T> List<T> of(int size, IntFunction<T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return element.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** At most this many elements, spread evenly over the list. */
  public static <T> List<T> evenly(List<T> all, int most) {
    return all.size() <= most ? all : of(most, i -> all.get((int) ((long) i * all.size() / most)));
  }
}
