package com.wm.data;

import com.wm.util.Values;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import millrace.data.Coercions;
import millrace.data.Records;

/** Reads and writes by key through a cursor, and copies, merges and compares records. */
public class IDataUtil {
  public static Object get(IDataCursor cursor, String key) {
    return cursor.first(key) ? cursor.getValue() : null;
  }

  public static String getString(IDataCursor cursor) {
    return Coercions.string(cursor.getValue());
  }

  public static String getString(IDataCursor cursor, String key) {
    return Coercions.string(get(cursor, key));
  }

  public static String getNonEmptyString(IDataCursor cursor, String key) {
    String text = getString(cursor, key);
    return text == null || text.isEmpty() ? null : text;
  }

  public static String[] getStringArray(IDataCursor cursor) {
    return Coercions.strings(cursor.getValue());
  }

  public static String[] getStringArray(IDataCursor cursor, String key) {
    return Coercions.strings(get(cursor, key));
  }

  public static String[][] getStringTable(IDataCursor cursor) {
    return Coercions.instance(cursor.getValue(), String[][].class);
  }

  public static String[][] getStringTable(IDataCursor cursor, String key) {
    return Coercions.instance(get(cursor, key), String[][].class);
  }

  public static IData getIData(IDataCursor cursor) {
    return Records.asRecord(cursor.getValue());
  }

  public static IData getIData(IDataCursor cursor, String key) {
    return Records.asRecord(get(cursor, key));
  }

  public static IData[] getIDataArray(IDataCursor cursor) {
    return Records.asRecords(cursor.getValue());
  }

  public static IData[] getIDataArray(IDataCursor cursor, String key) {
    return Records.asRecords(get(cursor, key));
  }

  public static Object[] getObjectArray(IDataCursor cursor) {
    return Coercions.instance(cursor.getValue(), Object[].class);
  }

  public static Object[] getObjectArray(IDataCursor cursor, String key) {
    return Coercions.instance(get(cursor, key), Object[].class);
  }

  public static boolean getBoolean(IDataCursor cursor) {
    return Coercions.bool(cursor.getValue(), false);
  }

  public static boolean getBoolean(IDataCursor cursor, String key) {
    return getBoolean(cursor, key, false);
  }

  public static boolean getBoolean(IDataCursor cursor, String key, boolean fallback) {
    return Coercions.bool(get(cursor, key), fallback);
  }

  public static int getInt(IDataCursor cursor, int fallback) {
    return Coercions.number(cursor.getValue(), Integer::valueOf, fallback).intValue();
  }

  public static int getInt(IDataCursor cursor, String key, int fallback) {
    return Coercions.number(get(cursor, key), Integer::valueOf, fallback).intValue();
  }

  public static long getLong(IDataCursor cursor, String key, long fallback) {
    return Coercions.number(get(cursor, key), Long::valueOf, fallback).longValue();
  }

  public static float getFloat(IDataCursor cursor, String key, float fallback) {
    return Coercions.number(get(cursor, key), Float::valueOf, fallback).floatValue();
  }

  public static double getDouble(IDataCursor cursor, String key, double fallback) {
    return Coercions.number(get(cursor, key), Double::valueOf, fallback).doubleValue();
  }

  /** Replaces the first value of that key, or adds the key at the end. */
  public static void put(IDataCursor cursor, String key, Object value) {
    if (cursor.first(key)) {
      cursor.setValue(value);
    } else {
      cursor.last();
      cursor.insertAfter(key, value);
    }
  }

  /** Stores the number as a string, which is what flows work with. */
  public static void putInt(IDataCursor cursor, String key, int value) {
    put(cursor, key, String.valueOf(value));
  }

  public static void putBoolean(IDataCursor cursor, String key, boolean value) {
    put(cursor, key, String.valueOf(value));
  }

  public static void remove(IDataCursor cursor, String key) {
    if (cursor.first(key)) cursor.delete();
  }

  public static int size(IDataCursor cursor) {
    int size = 0;
    for (boolean more = cursor.first(); more; more = cursor.next()) size++;
    return size;
  }

  /** Adds every entry at the end, even where the key is already there. */
  public static void append(IData source, IData target) {
    if (source == null || target == null) return;
    IDataCursor cursor = target.getCursor();
    cursor.last();
    Records.forEach(source == target ? clone(source) : source, cursor::insertAfter);
    cursor.destroy();
  }

  /** Writes the source's entries over the target's. */
  public static void merge(IData source, IData target) {
    if (source == null || target == null || source == target) return;
    IDataCursor cursor = target.getCursor();
    Records.forEach(source, (key, value) -> put(cursor, key, value));
    cursor.destroy();
  }

  /** Leaves the target with the source's entries and no others. */
  public static void copy(IData source, IData target) {
    Records.replaceSlots(target, Records.slots(clone(source)));
  }

  /** A new record that shares the values. */
  public static IData clone(IData source) {
    if (source == null) return null;
    IData clone = source instanceof Values ? new Values() : IDataFactory.create();
    append(source, clone);
    return clone;
  }

  /** A copy that shares no record, array or date with the source. */
  public static IData deepClone(IData source) throws IOException {
    return (IData) deepCopy(source, new IdentityHashMap<>());
  }

  /** The same keys in the same order with equal values, at every depth. */
  public static boolean equals(IData a, IData b) {
    return a == null || b == null
        ? a == b
        : deepEquals(Records.slots(clone(a)), Records.slots(clone(b)));
  }

  private static boolean deepEquals(Object a, Object b) {
    if (a == b) return true;
    if (a instanceof IData left && b instanceof IData right) return equals(left, right);
    if (a instanceof Object[] left && b instanceof Object[] right) {
      return Arrays.equals(left, right, (x, y) -> deepEquals(x, y) ? 0 : 1);
    }
    return Objects.deepEquals(a, b);
  }

  private static Object deepCopy(Object value, Map<Object, Object> copies) {
    if (value == null) return null;
    if (value instanceof Date date) return date.clone();
    if (copies.containsKey(value)) return copies.get(value);
    if (value instanceof IData source) {
      IData copy = clone(source);
      copies.put(source, copy);
      for (IDataCursor cursor = copy.getCursor(); cursor.next(); )
        cursor.setValue(deepCopy(cursor.getValue(), copies));
      return copy;
    }
    if (!value.getClass().isArray()) return value;
    Class<?> type = value.getClass().getComponentType();
    if (IData.class.isAssignableFrom(type) && type != Values.class) type = IData.class;
    int length = Array.getLength(value);
    Object copy = Array.newInstance(type, length);
    copies.put(value, copy);
    if (type.isPrimitive()) {
      System.arraycopy(value, 0, copy, 0, length);
    } else {
      for (int i = 0; i < length; i++) Array.set(copy, i, deepCopy(Array.get(value, i), copies));
    }
    return copy;
  }

  public static String getString(IDataCursor cursor, String key, String fallback) {
    return Objects.toString(getString(cursor, key), fallback);
  }
}
