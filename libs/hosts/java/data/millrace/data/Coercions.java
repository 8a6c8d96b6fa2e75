package millrace.data;

import com.wm.data.MBoolean;
import java.util.Arrays;
import java.util.function.Function;

/**
 * How the typed getters read a value. What does not fit gives null or the fallback, never an
 * exception.
 */
public final class Coercions {
  private Coercions() {}

  public static String string(Object value) {
    boolean isScalar =
        value instanceof CharSequence
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof Character
            || value instanceof MBoolean;
    return isScalar ? value.toString() : null;
  }

  public static String[] strings(Object value) {
    if (value instanceof String[] strings) return strings;
    if (!(value instanceof Object[] items)) return null;
    boolean allStrings =
        Arrays.stream(items).allMatch(item -> item == null || item instanceof String);
    return allStrings ? Arrays.copyOf(items, items.length, String[].class) : null;
  }

  public static boolean bool(Object value, boolean fallback) {
    String text = string(value);
    return text == null ? fallback : Boolean.parseBoolean(text.trim());
  }

  public static Number number(Object value, Function<String, Number> parse, Number fallback) {
    if (value instanceof Number number) return number;
    try {
      return value instanceof String text ? parse.apply(text.trim()) : fallback;
    } catch (NumberFormatException notANumber) {
      return fallback;
    }
  }

  public static <T> T instance(Object value, Class<T> type) {
    return type.isInstance(value) ? type.cast(value) : null;
  }
}
