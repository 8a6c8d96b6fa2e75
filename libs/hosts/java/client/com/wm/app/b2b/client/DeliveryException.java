package com.wm.app.b2b.client;

/** The job manager cannot work, as when its store cannot be written. */
public class DeliveryException extends ServiceException {
  private static final long serialVersionUID = 1;

  public DeliveryException(String message) {
    super(message);
  }
}
