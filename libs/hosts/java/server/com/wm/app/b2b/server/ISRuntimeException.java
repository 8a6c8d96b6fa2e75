package com.wm.app.b2b.server;

import java.util.stream.Stream;

/** A transient failure: the same call may succeed later, so it is retried where retries are set. */
public class ISRuntimeException extends RuntimeException {
  public ISRuntimeException() {}

  public ISRuntimeException(String message) {
    super(message);
  }

  public ISRuntimeException(Throwable cause) {
    super(cause);
  }

  public ISRuntimeException(String message, Throwable cause) {
    super(message, cause);
  }

  /** There are no message bundles, so the message is the last of the three texts that is given. */
  public ISRuntimeException(String bundle, String key, String message) {
    super(firstGiven(message, key, bundle));
  }

  public ISRuntimeException(String bundle, String key, String message, Throwable cause) {
    super(firstGiven(message, key, bundle), cause);
  }

  public Throwable getWrappedException() {
    return getCause();
  }

  private static String firstGiven(String... texts) {
    return Stream.of(texts)
        .filter(text -> text != null && !text.isEmpty())
        .findFirst()
        .orElse(null);
  }
}
