package com.wm.app.b2b.server;

/** The caller is not in the ACL of the service that was invoked. */
public class AccessException extends ServiceException {
  public AccessException(String message) {
    super(message);
  }
}
