package com.wm.util.security;

import java.util.Arrays;

/** A password that can be wiped from memory. */
public class WmSecureString {
  private final char[] characters;

  public WmSecureString(String text) {
    this(text.toCharArray());
  }

  public WmSecureString(char[] characters) {
    this.characters = characters.clone();
  }

  public char[] toCharArray() {
    return characters.clone();
  }

  public void clear() {
    Arrays.fill(characters, '\0');
  }

  @Override
  public String toString() {
    return new String(characters);
  }
}
