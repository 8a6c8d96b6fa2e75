package com.wm.util;

/** The root of the server's checked exceptions. */
public class ServerException extends Exception {
  public ServerException() {}

  public ServerException(String message) {
    super(message);
  }

  public ServerException(Throwable cause) {
    super(cause);
  }

  public Throwable getWrappedException() {
    return getCause();
  }
}
