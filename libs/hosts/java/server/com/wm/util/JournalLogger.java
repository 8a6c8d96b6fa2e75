package com.wm.util;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import millrace.wire.Line;

/**
 * Writes to the server's log. Message codes and facilities are ignored: the arguments are the
 * message.
 */
public class JournalLogger {
  public static final int CRITICAL = 0;
  public static final int ERROR = 1;
  public static final int WARNING = 2;
  public static final int INFO = 4;
  public static final int DEBUG = 5;
  public static final int VERBOSE = 7;
  public static final int VERBOSE1 = 7;
  public static final int VERBOSE2 = 8;
  public static final int VERBOSE3 = 9;
  public static final int VERBOSE4 = 10;

  public static final int FAC_FLOW_SVC = 90;
  public static final int LOG_EXCEPTION = 1;
  public static final int LOG_MSG = 3;

  public static void log(int code, int facility, int level, Object message) {
    write(level, message);
  }

  public static void log(int code, int facility, int level, Object[] parts) {
    write(level, parts);
  }

  public static void log(int code, int facility, int level, Object first, Object second) {
    write(level, first, second);
  }

  public static void log(
      int code, int facility, int level, Object first, Object second, Object third) {
    write(level, first, second, third);
  }

  public static void logCritical(int code, int facility, Object message) {
    write(CRITICAL, message);
  }

  public static void logError(int code, int facility, Object message) {
    write(ERROR, message);
  }

  public static void logWarning(int code, int facility, Object message) {
    write(WARNING, message);
  }

  public static void logInfo(int code, int facility, Object message) {
    write(INFO, message);
  }

  public static void logDebug(int code, int facility, Object message) {
    write(DEBUG, message);
  }

  private static void write(int level, Object... parts) {
    String name =
        level <= ERROR
            ? "error"
            : level == WARNING
                ? "warn"
                : level <= INFO ? "info" : level < VERBOSE ? "debug" : "trace";
    Line.ask(
        "log",
        name,
        Stream.of(parts)
            .filter(Objects::nonNull)
            .map(String::valueOf)
            .collect(Collectors.joining(" "))
            .trim());
  }

  public static void logCritical(int code, int facility, Object first, Object second) {
    write(CRITICAL, first, second);
  }

  public static void logError(int code, int facility, Object first, Object second) {
    write(ERROR, first, second);
  }

  public static void logWarning(int code, int facility, Object first, Object second) {
    write(WARNING, first, second);
  }

  public static void logInfo(int code, int facility, Object first, Object second) {
    write(INFO, first, second);
  }

  public static void logDebug(int code, int facility, Object first, Object second) {
    write(DEBUG, first, second);
  }

  public static void logDebugPlus(int extra, int code, int facility, Object message) {
    write(DEBUG + extra, message);
  }
}
