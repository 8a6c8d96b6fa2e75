package com.wm.util;

/** Makes ids. */
public class UUID {
  public static String generate() {
    return java.util.UUID.randomUUID().toString();
  }
}
