package com.wm.util.coder;

/** The XML format of saved pipelines. */
public class IDataXMLCoder extends EngineCoder {
  public IDataXMLCoder() {
    this(null);
  }

  public IDataXMLCoder(String charset) {
    super("idata", charset);
  }
}
