package com.wm.app.b2b.server;

/** A service could not be prepared to run. */
public class ServiceSetupException extends ServiceException {
  public ServiceSetupException(String message) {
    super(message);
  }
}
