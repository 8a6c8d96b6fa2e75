package com.wm.lang.flow;

/** A conditional expression could not be parsed. */
public class MalformedExpressionException extends Exception {
  public MalformedExpressionException(String message) {
    super(message);
  }
}
