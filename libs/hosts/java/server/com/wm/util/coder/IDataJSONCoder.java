package com.wm.util.coder;

/** JSON. */
public class IDataJSONCoder extends EngineCoder {
  public IDataJSONCoder() {
    super("json", null);
  }
}
