package com.wm.util;

import java.io.IOException;
import java.io.InputStream;

/** Reads whole streams. */
public class Streams {
  public static byte[] readFully(InputStream in) throws IOException {
    return in.readAllBytes();
  }
}
