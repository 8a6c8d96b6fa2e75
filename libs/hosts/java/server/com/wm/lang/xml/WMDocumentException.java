package com.wm.lang.xml;

/** An XML document could not be read. */
public class WMDocumentException extends Exception {
  public WMDocumentException(String message) {
    super(message);
  }
}
