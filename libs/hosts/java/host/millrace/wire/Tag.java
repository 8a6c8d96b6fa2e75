package millrace.wire;

import com.wm.data.IData;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/**
 * The kinds of item on the wire. src/java/wire/format.ts describes them, and has the same numbers.
 */
final class Tag {
  static final int NULL = 0;
  static final int FALSE = 1;
  static final int TRUE = 2;
  static final int STRING = 3;
  static final int NUMBER = 4;
  static final int KNOWN = 5;
  static final int RECORD = 6;
  static final int LIST = 7;
  static final int TABLE = 8;
  static final int BYTES = 9;
  static final int DATE = 10;
  static final int JAVA_OBJECT = 11;
  static final int JAVA_STREAM = 12;
  static final int HOST_OBJECT = 13;
  static final int HOST_STREAM = 14;
  static final int BUFFERED_STREAM = 15;
  static final int DEFERRED = 16;

  /** The item classes of a string list, a string table, a record list and an object list. */
  static final List<Class<?>> ELEMENT_TYPES =
      List.of(String.class, String[].class, IData.class, Object.class);

  static final List<Class<?>> NUMBER_TYPES =
      List.of(
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          BigInteger.class,
          Float.class,
          Double.class,
          BigDecimal.class);

  static final int MAX_NESTING = 1000;

  private Tag() {}
}
