package com.wm.util;

/** The server's watt.* settings, which here are the JVM's system properties. */
public class Config {
  public static String getProperty(String name) {
    return System.getProperty(name);
  }

  /** The default comes first. */
  public static String getProperty(String fallback, String name) {
    return name == null ? fallback : System.getProperty(name, fallback);
  }

  public static void setProperty(String name, String value) {
    System.setProperty(name, value);
  }
}
