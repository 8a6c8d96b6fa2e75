package com.wm.util;

import java.io.ByteArrayOutputStream;

/** Collects bytes in memory. */
public class ByteOutputBuffer extends ByteArrayOutputStream {
  public ByteOutputBuffer() {}

  public ByteOutputBuffer(int capacity) {
    super(capacity);
  }
}
