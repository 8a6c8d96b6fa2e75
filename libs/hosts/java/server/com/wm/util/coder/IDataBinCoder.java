package com.wm.util.coder;

/** A compact form for records. It is Millrace's own, so only Millrace reads what this writes. */
public class IDataBinCoder extends EngineCoder {
  public IDataBinCoder() {
    super("binary", null);
  }
}
