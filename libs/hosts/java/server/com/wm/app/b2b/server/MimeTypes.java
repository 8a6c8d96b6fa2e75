package com.wm.app.b2b.server;

import java.net.URLConnection;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Content types by file name. */
public class MimeTypes {
  /**
   * By extension. The vendor's class has no way to list these, so code reads a field of this name
   * by reflection.
   */
  private static final Map<String, String> mimeType =
      new ConcurrentHashMap<>(
          Map.of(
              "csv",
              "text/csv",
              "js",
              "text/javascript",
              "json",
              "application/json",
              "tsv",
              "text/tab-separated-values",
              "xls",
              "application/vnd.ms-excel",
              "xlsx",
              "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
              "xml",
              "text/xml",
              "yaml",
              "application/yaml"));

  static {
    for (String extension :
        "bin css gif gz htm html jpeg jpg pdf png svg tar tif txt zip".split(" "))
      mimeType.putIfAbsent(extension, getTypeFromExtension(extension));
  }

  public static String getTypeFromExtension(String extension) {
    String known = mimeType.get(extension.toLowerCase(Locale.ROOT));
    return known != null
        ? known
        : Objects.requireNonNullElse(
            URLConnection.guessContentTypeFromName("file." + extension),
            "application/octet-stream");
  }

  public static String getTypeFromName(String name) {
    return getTypeFromExtension(name.substring(name.lastIndexOf('.') + 1));
  }
}
