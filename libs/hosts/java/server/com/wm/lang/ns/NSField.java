package com.wm.lang.ns;

import com.softwareag.util.IDataMap;
import com.wm.data.IData;

/** One field of a record or signature. */
public class NSField extends NSNode {
  public static final int FIELD_STRING = 1;
  public static final int FIELD_RECORD = 2;
  public static final int FIELD_OBJECT = 3;
  public static final int FIELD_RECORDREF = 4;
  public static final int DIM_SCALAR = 0;
  public static final int DIM_ARRAY = 1;
  public static final int DIM_TABLE = 2;

  NSField(IDataMap facts) {
    super(facts);
  }

  static NSField of(IData field) {
    IDataMap facts = new IDataMap(field);
    if (facts.containsKey("reference")) return new NSRecordRef(facts);
    return "record".equals(facts.get("type")) ? new NSRecord(facts) : new NSField(facts);
  }

  public String getName() {
    return facts.getAsString("name");
  }

  public int getType() {
    return "string".equals(facts.get("type")) ? FIELD_STRING : FIELD_OBJECT;
  }

  public int getDimensions() {
    return facts.getAsInteger("dimension", DIM_SCALAR);
  }

  public boolean isOptional() {
    return facts.getAsBoolean("optional", false);
  }

  public boolean isNillable() {
    return !facts.getAsBoolean("notNull", false);
  }
}
