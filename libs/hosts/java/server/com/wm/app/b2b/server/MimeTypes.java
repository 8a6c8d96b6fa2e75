package com.wm.app.b2b.server;

import java.net.URLConnection;
import java.util.Objects;

/** Content types by file name. */
public class MimeTypes {
  public static String getTypeFromExtension(String extension) {
    return getTypeFromName("file." + extension);
  }

  public static String getTypeFromName(String name) {
    return Objects.requireNonNullElse(
        URLConnection.guessContentTypeFromName(name), "application/octet-stream");
  }
}
