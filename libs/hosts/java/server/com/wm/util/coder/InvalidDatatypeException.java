package com.wm.util.coder;

import java.io.IOException;

/** A value cannot be written in the chosen format. */
public class InvalidDatatypeException extends IOException {
  public InvalidDatatypeException(String message) {
    super(message);
  }
}
