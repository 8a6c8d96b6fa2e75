package com.wm.util;

import millrace.wire.Line;

/** The values of global variables. */
public class GlobalVariables {
  public static GlobalVariables getInstance() {
    return new GlobalVariables();
  }

  public String getDecryptedValue(String name) throws Exception {
    return (String) Line.ask("global", name);
  }

  /** A variable's value. A secret one arrives as plain text too. */
  public static class GlobalVariableValue {
    private final String value;

    public GlobalVariableValue(String value) {
      this.value = value;
    }

    public String getValue() {
      return value;
    }

    public boolean isSecure() {
      return false;
    }
  }
}
