package com.wm.app.b2b.server;

/** No service has the name that was invoked. */
public class UnknownServiceException extends ServiceException {
  public UnknownServiceException(String message) {
    super(message);
  }
}
