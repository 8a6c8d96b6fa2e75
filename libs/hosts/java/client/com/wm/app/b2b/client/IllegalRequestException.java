package com.wm.app.b2b.client;

/** The request makes no sense, as when it names a transaction that does not exist. */
public class IllegalRequestException extends ServiceException {
  private static final long serialVersionUID = 1;

  public IllegalRequestException(String message) {
    super(message);
  }
}
