package millrace.wire;

import com.wm.data.IData;
import com.wm.data.IDataFactory;
import com.wm.data.IDataUtil;
import com.wm.util.Table;
import com.wm.util.Values;
import java.io.ByteArrayInputStream;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Date;
import millrace.data.Records;

/** Turns the items of a message into Java objects. */
final class ItemReader {
  /** The snapshot of an object whose content did not cross: it always counts as changed. */
  static final Object UNSEEN = new Object();

  private final Input in;
  private final Exchange exchange;

  ItemReader(Input in, Exchange exchange) {
    this.in = in;
    this.exchange = exchange;
  }

  Object item() {
    int tag = in.tag();
    return switch (tag) {
      case Tag.NULL -> null;
      case Tag.FALSE -> Boolean.FALSE;
      case Tag.TRUE -> Boolean.TRUE;
      case Tag.STRING -> in.text();
      case Tag.NUMBER -> number(in.tag(), in.text());
      case Tag.KNOWN -> exchange.object(in.count());
      default -> numbered(tag, exchange.reserve());
    };
  }

  Object[] items() {
    Object[] items = new Object[in.count()];
    for (int i = 0; i < items.length; i++) items[i] = item();
    return items;
  }

  /** Brings what the engine changed into the objects that were sent. */
  void applyChanges() {
    exchange.truncate(in.count());
    for (int number = in.count(); number >= 0; number = in.count()) {
      Object target = exchange.object(number);
      if (target instanceof byte[] bytes) {
        System.arraycopy(in.bytes(), 0, bytes, 0, bytes.length);
      } else {
        in.text();
        overwrite(target, slots());
      }
    }
  }

  private Object numbered(int tag, int number) {
    return switch (tag) {
      case Tag.RECORD -> record(number);
      case Tag.LIST -> list(number);
      case Tag.TABLE -> table(number);
      case Tag.BYTES -> {
        byte[] bytes = in.bytes();
        yield exchange.define(number, bytes, bytes.clone());
      }
      case Tag.DATE -> date(number, in.text(), in.time());
      case Tag.JAVA_OBJECT -> javaObject(number, in.text(), in.text(), in.text());
      case Tag.HOST_OBJECT ->
          exchange.define(number, hostObject(in.text(), in.text(), in.text()), null);
      case Tag.HOST_STREAM -> exchange.define(number, new HostStream(in.text()), UNSEEN);
      case Tag.BUFFERED_STREAM -> {
        byte[] bytes = in.bytes();
        yield exchange.define(number, new ByteArrayInputStream(bytes), bytes.length);
      }
      case Tag.DEFERRED -> exchange.define(number, exchange.new Variable(in.count(), number), null);
      default -> throw new IllegalStateException("tag " + tag + " is unknown");
    };
  }

  private Object record(int number) {
    String origin = in.text();
    boolean asValues = exchange.prefersValues || origin.equals(Values.class.getName());
    IData record = exchange.define(number, asValues ? new Values() : IDataFactory.create(), null);
    Object[] slots = slots();
    Records.replaceSlots(record, slots);
    Object original = Origins.object(origin);
    boolean isOriginal =
        original != null
            && (IDataUtil.equals(Records.asRecord(original), record)
                || original instanceof IData && overwrite(original, slots));
    if (isOriginal) return exchange.define(number, original, UNSEEN);
    return exchange.define(number, record, slots);
  }

  private Object[] slots() {
    Object[] slots = new Object[in.count() * 2];
    for (int slot = 0; slot < slots.length; slot += 2) {
      slots[slot] = in.text();
      slots[slot + 1] = item();
    }
    return slots;
  }

  /** False if the package's own record class refuses the change, as an immutable one does. */
  private static boolean overwrite(Object target, Object[] slots) {
    IData record = Records.asRecord(target);
    try {
      Records.replaceSlots(record, slots);
    } catch (UnsupportedOperationException refused) {
      return false;
    }
    return Records.isPlain(record) || Arrays.equals(Records.slots(record), slots);
  }

  private Object list(int number) {
    Class<?> declared = Tag.ELEMENT_TYPES.get(in.tag());
    Class<?> original = Origins.componentType(in.text());
    if (declared == IData.class && exchange.prefersValues) declared = Values.class;
    Object[] items = items();
    Class<?> type =
        original != null ? original : declared == Object.class ? commonClass(items) : declared;
    if (!allFit(items, type))
      type =
          allFit(items, declared)
              ? declared
              : allFit(items, IData.class) ? IData.class : Object.class;
    Object[] array = (Object[]) Array.newInstance(type, items.length);
    System.arraycopy(items, 0, array, 0, items.length);
    return exchange.define(number, array, items);
  }

  private Object table(int number) {
    Object[] columns = items();
    Table table =
        exchange.define(
            number, new Table(Arrays.copyOf(columns, columns.length, String[].class)), null);
    boolean preferred = exchange.prefersValues;
    exchange.prefersValues = true;
    for (Object row : items()) table.addRow(Records.asRecord(row));
    exchange.prefersValues = preferred;
    return exchange.define(number, table, table.getValues());
  }

  private Object date(int number, String origin, long time) {
    Date date = Origins.object(origin) instanceof Date original ? original : new Date(time);
    return exchange.define(number, date, time);
  }

  private Object javaObject(int number, String handle, String className, String text) {
    Object object = Scope.resolve(handle);
    // A stale handle does no harm until a service uses it, and then its text says what happened.
    if (object == null) object = new Expired(handle, className, text);
    return exchange.define(number, object, null);
  }

  private static Object hostObject(String handle, String className, String text) {
    if (className.equals(Character.class.getName()) && text.length() == 1) return text.charAt(0);
    return XmlNodes.view(new HostObject(handle, className, text));
  }

  /**
   * A list of numbers, dates or the like arrives as an array of their class, which is what code
   * casts it to.
   */
  private static Class<?> commonClass(Object[] items) {
    for (Object item : items) {
      if (item instanceof Number
          || item instanceof Boolean
          || item instanceof Date
          || item instanceof byte[]) return item.getClass();
      if (item != null) break;
    }
    return Object.class;
  }

  private static boolean allFit(Object[] items, Class<?> type) {
    for (Object item : items) if (item != null && !type.isInstance(item)) return false;
    return true;
  }

  private static Object number(int type, String text) {
    return switch (type) {
      case 0 -> (Object) Byte.valueOf(text);
      case 1 -> (Object) Short.valueOf(text);
      case 2 -> (Object) Integer.valueOf(text);
      case 3 -> (Object) Long.valueOf(text);
      case 4 -> new BigInteger(text);
      case 5 -> (Object) Float.valueOf(text);
      case 6 -> (Object) Double.valueOf(text);
      default -> new BigDecimal(text);
    };
  }
}
