package com.wm.app.b2b.server;

import java.io.File;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Adds lines to a file in the logs folder. */
public class LogOutputStream extends FilterOutputStream {
  LogOutputStream(File file) throws IOException {
    super(new FileOutputStream(file, true));
  }

  public synchronized void write(String line) {
    try {
      out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
