package com.wm.lang.ns;

/** A package, as its nodes know it. */
public class NSPackage {
  private final String name;

  protected NSPackage(String name) {
    this.name = name;
  }

  public String getName() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
