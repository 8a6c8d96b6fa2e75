package com.wm.app.b2b.client;

/** A service failed, or could not be called. The other exceptions here are kinds of it. */
public class ServiceException extends Exception {
  private static final long serialVersionUID = 1;
  private final String errorType;

  public ServiceException(String message) {
    this(message, null, null);
  }

  public ServiceException(String message, String errorType, Throwable cause) {
    super(message, cause);
    this.errorType = errorType;
  }

  /** The class that flows know this failure by. */
  public String getErrorType() {
    return errorType == null ? getClass().getName() : errorType;
  }
}
