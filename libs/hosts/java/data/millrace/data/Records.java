package millrace.data;

import com.wm.data.BasicData;
import com.wm.data.IData;
import com.wm.data.IDataCursor;
import com.wm.data.IDataPortable;
import com.wm.data.IDataUtil;
import com.wm.data.ISMemDataImpl;
import com.wm.util.Table;
import com.wm.util.Values;
import com.wm.util.coder.IDataCodable;
import com.wm.util.coder.ValuesCodable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;

/** Whole-record operations that work on any IData, whoever implemented it. */
public final class Records {
  private Records() {}

  /** A record from keys and values in turn. Null values are left out. */
  public static IData of(Object... slots) {
    LinkedRecord record = new ISMemDataImpl();
    for (int slot = 0; slot < slots.length; slot += 2) {
      if (slots[slot + 1] != null)
        record.linkAfter(record.tail(), (String) slots[slot], slots[slot + 1]);
    }
    return record;
  }

  /** Whether flows see instances of this class as records. */
  public static boolean isRecordClass(Class<?> type) {
    return IData.class.isAssignableFrom(type)
        || IDataCodable.class.isAssignableFrom(type)
        || IDataPortable.class.isAssignableFrom(type)
        || ValuesCodable.class.isAssignableFrom(type);
  }

  /** The value as a record, or null if it is none. */
  public static IData asRecord(Object value) {
    if (value instanceof IData data) return data;
    if (value instanceof IDataCodable codable) return codable.getIData();
    if (value instanceof IDataPortable portable) return portable.getAsData();
    return value instanceof ValuesCodable codable ? codable.getValues() : null;
  }

  /** The value as a record list, or null if it is none. */
  public static IData[] asRecords(Object value) {
    if (value instanceof IData[] records) return records;
    if (value instanceof Table table) return table.getValues();
    if (!(value instanceof Object[] items)) return null;
    IData[] records = new IData[items.length];
    for (int i = 0; i < items.length; i++) {
      records[i] = asRecord(items[i]);
      if (records[i] == null && items[i] != null) return null;
    }
    return records;
  }

  public static Object get(IData data, String key) {
    return IDataUtil.get(data.getCursor(), key);
  }

  public static String text(IData data, String key) {
    return IDataUtil.getString(data.getCursor(), key);
  }

  /** Returns the value that the key had before. */
  public static Object put(IData data, String key, Object value) {
    synchronized (data) {
      Object before = get(data, key);
      IDataUtil.put(data.getCursor(), key, value);
      return before;
    }
  }

  /** Returns the value that the key had. */
  public static Object remove(IData data, String key) {
    synchronized (data) {
      Object before = get(data, key);
      IDataUtil.remove(data.getCursor(), key);
      return before;
    }
  }

  public static int size(IData data) {
    return isPlain(data) ? ((LinkedRecord) data).count() : slots(data).length / 2;
  }

  public static List<String> keys(IData data) {
    List<String> keys = new ArrayList<>();
    for (IDataCursor cursor = data.getCursor(); cursor.next(); ) keys.add(cursor.getKey());
    return keys;
  }

  public static void forEach(IData data, BiConsumer<String, Object> action) {
    IDataCursor cursor = data.getCursor();
    while (cursor.next()) action.accept(cursor.getKey(), cursor.getValue());
    cursor.destroy();
  }

  /** Keys and values in turn. A {@link Deferred} value is not fetched. */
  public static Object[] slots(IData data) {
    if (isPlain(data)) return ((LinkedRecord) data).slots();
    List<Object> slots = new ArrayList<>();
    forEach(data, (key, value) -> Collections.addAll(slots, key, value));
    return slots.toArray();
  }

  public static void replaceSlots(IData data, Object[] slots) {
    if (isPlain(data)) {
      ((LinkedRecord) data).replaceSlots(slots);
      return;
    }
    for (String key : keys(data)) IDataUtil.remove(data.getCursor(), key);
    IDataCursor cursor = data.getCursor();
    for (int slot = 0; slot < slots.length; slot += 2)
      cursor.insertAfter((String) slots[slot], slots[slot + 1]);
    cursor.destroy();
  }

  /** Whether its entries are all that there is to it. A subclass may have cursors of its own. */
  public static boolean isPlain(Object value) {
    Class<?> type = value.getClass();
    return type == ISMemDataImpl.class || type == Values.class || type == BasicData.class;
  }
}
