package com.wm.data;

/** A cursor could not reach its data. */
public class DataException extends Exception {
  public DataException() {}

  public DataException(String message) {
    super(message);
  }
}
