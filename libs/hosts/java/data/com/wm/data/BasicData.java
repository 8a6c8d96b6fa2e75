package com.wm.data;

import millrace.data.LinkedRecord;
import millrace.data.Records;

/** A record in memory. */
public class BasicData extends LinkedRecord {
  private static final long serialVersionUID = 1;

  public Object get(String key) {
    return Records.get(this, key);
  }

  public Object put(String key, Object value) {
    return Records.put(this, key, value);
  }

  public Object remove(String key) {
    return Records.remove(this, key);
  }
}
