package com.wm.util.coder;

import com.wm.data.IData;

/** An object that flows and coders see as a record. */
public interface IDataCodable {
  IData getIData();

  void setIData(IData data);
}
