package com.wm.util;

import java.io.File;
import java.io.IOException;

/** Reads and writes whole files. */
public class Files {
  public static byte[] readFully(File file) throws IOException {
    return java.nio.file.Files.readAllBytes(file.toPath());
  }

  public static byte[] read(File file) throws IOException {
    return readFully(file);
  }

  public static void write(File file, byte[] bytes) throws IOException {
    java.nio.file.Files.write(file.toPath(), bytes);
  }
}
