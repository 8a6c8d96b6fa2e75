package millrace.wire;

import com.wm.data.BasicData;
import com.wm.data.IData;
import com.wm.data.ISMemDataImpl;
import com.wm.util.Values;
import java.util.Date;

/**
 * An origin says what a record, list or date was in Java, so that it comes back as the same thing.
 * It is empty for the usual class, the name of a class that every package sees, or a handle.
 */
final class Origins {
  private Origins() {}

  static String of(Object value, Scope scope) {
    Class<?> type = value.getClass();
    if (type == ISMemDataImpl.class || type == BasicData.class || type == Date.class) return "";
    if (type == String[].class || type == String[][].class || type == IData[].class) return "";
    ClassLoader loader = type.getClassLoader();
    boolean isShared = loader == null || loader == Origins.class.getClassLoader();
    return type == Values.class || (type.isArray() && isShared)
        ? type.getName()
        : scope.hold(value);
  }

  static Object object(String origin) {
    return isHandle(origin) ? Scope.resolve(origin) : null;
  }

  static Class<?> componentType(String origin) {
    if (origin.isEmpty()) return null;
    if (isHandle(origin))
      return object(origin) instanceof Object[] array ? array.getClass().getComponentType() : null;
    try {
      return Class.forName(origin).getComponentType();
    } catch (ClassNotFoundException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static boolean isHandle(String origin) {
    return origin.indexOf(':') >= 0;
  }
}
