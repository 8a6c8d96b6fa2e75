package com.wm.lang.ns;

import com.softwareag.util.IDataMap;
import com.wm.data.IData;
import com.wm.data.IDataUtil;
import java.util.stream.Stream;

/** A record definition, half of a signature, or a field that is a record. */
public class NSRecord extends NSField implements Cloneable {
  public static final NSType TYPE = NSType.create("record");

  public NSRecord(IDataMap facts) {
    super(facts);
  }

  @Override
  public int getType() {
    return FIELD_RECORD;
  }

  public NSField[] getFields() {
    if (facts.get("reference") instanceof String target) {
      return com.wm.app.b2b.server.ns.Namespace.current().getNode(target) instanceof NSRecord record
          ? record.getFields()
          : new NSField[0];
    }
    IData[] fields = facts.getAsIDataArray("fields");
    return fields == null
        ? new NSField[0]
        : Stream.of(fields).map(NSField::of).toArray(NSField[]::new);
  }

  public int getFieldCount() {
    return getFields().length;
  }

  public NSField getFieldByName(String name) {
    return Stream.of(getFields())
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .orElse(null);
  }

  public boolean isClosed() {
    return facts.getAsBoolean("closed", false);
  }

  /** Changes this object only, not the package. */
  public void setClosed(boolean closed) {
    facts.put("closed", closed);
  }

  /** The definition in the engine's terms. */
  public IData shape() {
    return facts.getIData();
  }

  @Override
  public Object clone() {
    return new NSRecord(new IDataMap(IDataUtil.clone(shape())));
  }
}
