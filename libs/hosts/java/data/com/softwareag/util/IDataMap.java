package com.softwareag.util;

import com.wm.data.IData;
import com.wm.data.IDataFactory;
import com.wm.data.IDataUtil;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import millrace.data.Coercions;
import millrace.data.Records;

/** A record seen as a map. Changes go straight to the record. */
public class IDataMap extends AbstractMap<String, Object> {
  private final IData data;

  public IDataMap() {
    this(IDataFactory.create());
  }

  public IDataMap(IData data) {
    this.data = data == null ? IDataFactory.create() : data;
  }

  public IData getIData() {
    return data;
  }

  @Override
  public Object get(Object key) {
    return key instanceof String name ? Records.get(data, name) : null;
  }

  @Override
  public boolean containsKey(Object key) {
    return key instanceof String name && data.getCursor().first(name);
  }

  @Override
  public Object put(String key, Object value) {
    return Records.put(data, key, value);
  }

  @Override
  public Object remove(Object key) {
    return key instanceof String name ? Records.remove(data, name) : null;
  }

  public String getAsString(Object key) {
    return getAsString(key, null);
  }

  public String getAsString(Object key, String fallback) {
    Object value = get(key);
    return value == null ? fallback : value.toString();
  }

  public String getAsNonEmptyString(Object key) {
    return IDataUtil.getNonEmptyString(data.getCursor(), (String) key);
  }

  public String[] getAsStringArray(Object key) {
    return Coercions.strings(get(key));
  }

  public String[][] getAsStringTable(Object key) {
    return Coercions.instance(get(key), String[][].class);
  }

  public Object[] getAsObjectArray(Object key) {
    return Coercions.instance(get(key), Object[].class);
  }

  public IData getAsIData(Object key) {
    return Records.asRecord(get(key));
  }

  public IData[] getAsIDataArray(Object key) {
    return Records.asRecords(get(key));
  }

  public IDataMap getAsIDataMap(Object key) {
    IData nested = getAsIData(key);
    return nested == null ? null : new IDataMap(nested);
  }

  public Boolean getAsBoolean(Object key) {
    return getAsBoolean(key, null);
  }

  public Boolean getAsBoolean(Object key, Boolean fallback) {
    Object value = get(key);
    return value == null ? fallback : Boolean.valueOf(Coercions.bool(value, false));
  }

  public Integer getAsInteger(Object key) {
    return getAsInteger(key, null);
  }

  public Integer getAsInteger(Object key, Integer fallback) {
    return number(key, Integer::valueOf, Number::intValue, fallback);
  }

  public Long getAsLong(Object key) {
    return getAsLong(key, null);
  }

  public Long getAsLong(Object key, Long fallback) {
    return number(key, Long::valueOf, Number::longValue, fallback);
  }

  public Float getAsFloat(Object key) {
    return number(key, Float::valueOf, Number::floatValue, null);
  }

  public Double getAsDouble(Object key) {
    return number(key, Double::valueOf, Number::doubleValue, null);
  }

  @Override
  public Set<Map.Entry<String, Object>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return Records.size(data);
      }

      @Override
      public Iterator<Map.Entry<String, Object>> iterator() {
        return new EntryIterator();
      }
    };
  }

  private <T> T number(
      Object key, Function<String, Number> parse, Function<Number, T> narrow, T fallback) {
    Number number = Coercions.number(get(key), parse, null);
    return number == null ? fallback : narrow.apply(number);
  }

  /** An entry whose value is written through to the record. */
  public final class IDataMapEntry extends SimpleEntry<String, Object> {
    private static final long serialVersionUID = 1;

    private IDataMapEntry(String key) {
      super(key, get(key));
    }

    @Override
    public Object setValue(Object value) {
      put(getKey(), value);
      return super.setValue(value);
    }
  }

  private final class EntryIterator implements Iterator<Map.Entry<String, Object>> {
    private final Iterator<String> keys = Records.keys(data).iterator();
    private String current;

    @Override
    public boolean hasNext() {
      return keys.hasNext();
    }

    @Override
    public Map.Entry<String, Object> next() {
      current = keys.next();
      return new IDataMapEntry(current);
    }

    @Override
    public void remove() {
      Records.remove(data, current);
    }
  }

  public Short getAsShort(Object key) {
    return number(key, Short::valueOf, Number::shortValue, null);
  }

  public Float getAsFloat(Object key, Float fallback) {
    return number(key, Float::valueOf, Number::floatValue, fallback);
  }

  public Double getAsDouble(Object key, Double fallback) {
    return number(key, Double::valueOf, Number::doubleValue, fallback);
  }

  public Character getAsCharacter(Object key) {
    String text = getAsString(key);
    return text == null || text.isEmpty() ? null : text.charAt(0);
  }
}
