package com.wm.data;

import java.io.Serializable;

/** A boolean that can change. Flows see a plain boolean. */
public class MBoolean implements Serializable {
  private static final long serialVersionUID = 1;
  private boolean value;

  public MBoolean(boolean value) {
    this.value = value;
  }

  public MBoolean(String text) {
    this(Boolean.parseBoolean(text));
  }

  public boolean booleanValue() {
    return value;
  }

  public void setValue(boolean value) {
    this.value = value;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof MBoolean that && value == that.value;
  }

  @Override
  public int hashCode() {
    return Boolean.hashCode(value);
  }

  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
