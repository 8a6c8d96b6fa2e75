package com.wm.lang.ns;

/** Something is wrong in the namespace. */
public class NSException extends Exception {
  public NSException(String message) {
    super(message);
  }
}
