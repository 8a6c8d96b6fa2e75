package com.wm.app.b2b.server;

import com.wm.util.ServerException;

/** A service could not do what it was asked. */
public class ServiceException extends ServerException {
  public ServiceException() {}

  public ServiceException(String message) {
    super(message);
  }

  public ServiceException(Throwable cause) {
    super(cause);
  }

  public ServiceException(String message, Throwable cause) {
    super(message);
    initCause(cause);
  }
}
