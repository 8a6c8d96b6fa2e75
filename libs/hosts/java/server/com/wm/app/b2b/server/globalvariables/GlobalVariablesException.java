package com.wm.app.b2b.server.globalvariables;

/** A global variable does not exist, or could not be changed. */
public class GlobalVariablesException extends Exception {
  public GlobalVariablesException(String message) {
    super(message);
  }
}
