package com.wm.data;

/** An integer that can change. Flows see a plain integer. */
public class MInteger extends Number {
  private static final long serialVersionUID = 1;
  private int value;

  public MInteger(int value) {
    this.value = value;
  }

  public MInteger(String text) {
    this(Integer.parseInt(text));
  }

  public void setValue(int value) {
    this.value = value;
  }

  @Override
  public int intValue() {
    return value;
  }

  @Override
  public long longValue() {
    return value;
  }

  @Override
  public float floatValue() {
    return value;
  }

  @Override
  public double doubleValue() {
    return value;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof MInteger that && value == that.value;
  }

  @Override
  public int hashCode() {
    return value;
  }

  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
