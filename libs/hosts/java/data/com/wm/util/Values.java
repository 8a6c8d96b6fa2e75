package com.wm.util;

import com.wm.data.IData;
import com.wm.data.IDataCursor;
import com.wm.data.IDataUtil;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;
import millrace.data.Coercions;
import millrace.data.LinkedRecord;
import millrace.data.Records;

/** An ordered hash table: the record of the guide's Values-in, Values-out services. */
public class Values extends LinkedRecord implements Cloneable {
  private static final long serialVersionUID = 1;

  public Values() {}

  public Values(int expectedSize) {}

  /** Each row is a key and its value. */
  public Values(Object[][] rows) {
    for (Object[] row : rows) put((String) row[0], row[1]);
  }

  public Values(Hashtable<?, ?> table) {
    table.forEach((key, value) -> put(key.toString(), value));
  }

  /** The record itself if it is a Values, or else a copy in which nested records are Values too. */
  public static Values use(IData data) {
    return data == null ? null : (Values) converted(data, new IdentityHashMap<>());
  }

  public Object get(String key) {
    return Records.get(this, key);
  }

  public String getString(String key) {
    return Coercions.string(get(key));
  }

  public String getNonEmptyString(String key) {
    return IDataUtil.getNonEmptyString(getCursor(), key);
  }

  public String[] getStringArray(String key) {
    return Coercions.strings(get(key));
  }

  public String[][] getStringTable(String key) {
    return Coercions.instance(get(key), String[][].class);
  }

  public boolean getBoolean(String key) {
    return Coercions.bool(get(key), false);
  }

  public int getInt(String key) {
    return getInt(key, 0);
  }

  public int getInt(String key, int fallback) {
    return IDataUtil.getInt(getCursor(), key, fallback);
  }

  public long getLong(String key) {
    return IDataUtil.getLong(getCursor(), key, 0);
  }

  public double getDouble(String key) {
    return IDataUtil.getDouble(getCursor(), key, 0);
  }

  public Values getValues(String key) {
    return use(Records.asRecord(get(key)));
  }

  public Values[] getValuesArray(String key) {
    IData[] records = Records.asRecords(get(key));
    return records == null ? null : (Values[]) converted(records, new IdentityHashMap<>());
  }

  public Object put(String key, Object value) {
    return Records.put(this, key, value);
  }

  public Object put(String key, int value) {
    return put(key, Integer.valueOf(value));
  }

  public Object put(String key, long value) {
    return put(key, Long.valueOf(value));
  }

  public Object put(String key, boolean value) {
    return put(key, Boolean.valueOf(value));
  }

  public Object remove(String key) {
    return Records.remove(this, key);
  }

  public void clear() {
    Records.replaceSlots(this, new Object[0]);
  }

  public boolean containsKey(String key) {
    return getCursor().first(key);
  }

  public boolean contains(Object value) {
    return Collections.list(elements()).contains(value);
  }

  public int size() {
    return Records.size(this);
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  public Enumeration<String> keys() {
    return Collections.enumeration(Records.keys(this));
  }

  public Enumeration<String> sortedKeys() {
    return Collections.enumeration(new TreeSet<>(Records.keys(this)));
  }

  public String[] getValueKeys() {
    return Records.keys(this).toArray(String[]::new);
  }

  public Object getValue(String key) {
    return get(key);
  }

  public void setValue(String key, Object value) {
    put(key, value);
  }

  public IData getIData() {
    return this;
  }

  public Enumeration<Object> elements() {
    ArrayList<Object> values = new ArrayList<>();
    Records.forEach(this, (key, value) -> values.add(value));
    return Collections.enumeration(values);
  }

  /** Writes the other's entries over this one's, and returns this one. */
  public Values copyFrom(Values other) {
    IDataUtil.merge(other, this);
    return this;
  }

  public Values copy() {
    return (Values) IDataUtil.clone(this);
  }

  @Override
  public Object clone() {
    return copy();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", ">>>", "<<<");
    Records.forEach(
        this, (key, value) -> text.add(key + "=" + (value == this ? "(itself)" : value)));
    return text.toString();
  }

  private static Object converted(Object value, Map<IData, Values> done) {
    if (value instanceof Values || value instanceof Values[]) return value;
    if (value instanceof IData[] records) {
      return Arrays.stream(records)
          .map(record -> (Values) converted(record, done))
          .toArray(Values[]::new);
    }
    if (!(value instanceof IData data)) return value;
    if (done.containsKey(data)) return done.get(data);
    Values values = new Values();
    done.put(data, values);
    IDataCursor cursor = values.getCursor();
    Records.forEach(data, (key, item) -> cursor.insertAfter(key, converted(item, done)));
    return values;
  }

  public String getString(String key, String fallback) {
    return IDataUtil.getString(getCursor(), key, fallback);
  }

  public boolean getBoolean(String key, boolean fallback) {
    return Coercions.bool(get(key), fallback);
  }

  public float getFloat(String key) {
    return IDataUtil.getFloat(getCursor(), key, 0);
  }

  public Values deepClone() throws IOException {
    return (Values) IDataUtil.deepClone(this);
  }
}
