package com.wm.lang.ns;

/** Anything that finds nodes by name. */
public abstract class Namespace {
  public abstract NSNode getNode(NSName name);

  public boolean nodeExists(NSName name) {
    return getNode(name) != null;
  }
}
