package com.wm.util;

/** One part of a name. */
public final class Name {
  private final String text;

  private Name(String text) {
    this.text = text;
  }

  public static Name create(String text) {
    return text == null ? null : new Name(text);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Name that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
