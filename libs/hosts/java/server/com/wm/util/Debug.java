package com.wm.util;

/** The older way to write to the server's log. */
public class Debug {
  public static void log(int level, String message) {
    JournalLogger.log(0, 0, level, message);
  }

  public static void log(int level, Object message) {
    JournalLogger.log(0, 0, level, message);
  }

  public static void log(int level, String source, String message) {
    JournalLogger.log(0, 0, level, source, message);
  }
}
