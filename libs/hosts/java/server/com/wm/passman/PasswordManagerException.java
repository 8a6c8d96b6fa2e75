package com.wm.passman;

/** A secret could not be read or stored. */
public class PasswordManagerException extends Exception {
  public PasswordManagerException(String message) {
    super(message);
  }
}
