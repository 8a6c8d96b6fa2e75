package com.wm.util;

import java.util.Vector;

/** A growable list with Vector's method names. */
public class List extends Vector<Object> {
  private static final long serialVersionUID = 1;

  public List() {}

  public List(int capacity) {
    super(capacity);
  }
}
