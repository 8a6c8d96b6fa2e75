package com.wm.data;

import java.util.Collections;
import java.util.Enumeration;
import millrace.data.Records;

/** Hash table operations on any record. */
public class ValuesEmulator {
  public static Object get(IData data, String key) {
    return Records.get(data, key);
  }

  public static String getString(IData data, String key) {
    return Records.text(data, key);
  }

  public static String[] getStringArray(IData data, String key) {
    return IDataUtil.getStringArray(data.getCursor(), key);
  }

  public static boolean getBoolean(IData data, String key) {
    return IDataUtil.getBoolean(data.getCursor(), key);
  }

  public static Object put(IData data, String key, Object value) {
    return Records.put(data, key, value);
  }

  public static Object remove(IData data, String key) {
    return Records.remove(data, key);
  }

  public static boolean containsKey(IData data, String key) {
    return data.getCursor().first(key);
  }

  public static Enumeration<String> keys(IData data) {
    return Collections.enumeration(Records.keys(data));
  }

  public static int size(IData data) {
    return Records.size(data);
  }
}
