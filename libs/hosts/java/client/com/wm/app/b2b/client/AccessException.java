package com.wm.app.b2b.client;

/** The login is wrong, or the user may not call the service. */
public class AccessException extends ServiceException {
  private static final long serialVersionUID = 1;

  public AccessException(String message) {
    super(message);
  }
}
