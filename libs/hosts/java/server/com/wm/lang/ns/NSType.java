package com.wm.lang.ns;

/** The kind of a node: service, record, interface and so on. */
public class NSType {
  private final String type;

  protected NSType(String type) {
    this.type = type;
  }

  public static NSType create(String type) {
    return new NSType(type);
  }

  public String getType() {
    return type;
  }

  public String getValue() {
    return type;
  }

  public boolean equals(NSType other) {
    return other != null && type.equals(other.type);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NSType that && equals(that);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public String toString() {
    return type;
  }
}
