package com.wm.data;

/** A cursor that also moves by position, counted from 0. */
public interface IDataIndexCursor extends IDataCursor {
  boolean seek(int position);

  int count();
}
