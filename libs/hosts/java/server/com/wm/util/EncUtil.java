package com.wm.util;

/** The encodings that the server uses when none is named. */
public class EncUtil {
  public static final String UTF8 = "UTF8";

  public static String getNetEncoding() {
    return UTF8;
  }

  public static String getFileEncoding() {
    return UTF8;
  }
}
