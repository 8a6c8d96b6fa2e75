package millrace.client;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;

/** What generated clients share. */
public final class Records {
  private Records() {}

  /** Converts each element of a list. A null list, or a null element, stays null. */
  public static <A, B> B[] map(A[] list, Function<A, B> convert, IntFunction<B[]> newList) {
    if (list == null) return null;
    return Arrays.stream(list).map(one -> one == null ? null : convert.apply(one)).toArray(newList);
  }
}
