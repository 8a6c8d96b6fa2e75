package com.wm.lang.ns;

import com.softwareag.util.IDataMap;

/** A field whose fields are those of a named record. */
public class NSRecordRef extends NSRecord {
  NSRecordRef(IDataMap facts) {
    super(facts);
  }

  @Override
  public int getType() {
    return FIELD_RECORDREF;
  }

  public NSName getTargetName() {
    return NSName.create(facts.getAsString("reference"));
  }
}
