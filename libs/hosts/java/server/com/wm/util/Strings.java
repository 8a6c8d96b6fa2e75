package com.wm.util;

import java.util.Objects;

/** Helpers for text. */
public class Strings {
  public static String cat(String first, String second) {
    return Objects.toString(first, "") + Objects.toString(second, "");
  }

  public static String cat(String first, String second, String third) {
    return cat(cat(first, second), third);
  }

  public static String replace(String text, String sought, String replacement) {
    return text == null ? null : text.replace(sought, replacement);
  }
}
