package com.wm.util.coder;

/** Values XML, the format of manifests and nodes. */
public class XMLCoder extends Coder {
  public XMLCoder() {
    super(new EngineCoder("values", null));
  }

  /** The flag makes no difference: no value is invalid here. */
  public XMLCoder(boolean ignoreInvalid) {
    this();
  }
}
