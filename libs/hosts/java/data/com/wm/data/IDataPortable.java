package com.wm.data;

/** An object that can be turned into a record and back. */
public interface IDataPortable {
  IData getAsData();

  void setFromData(IData data);
}
