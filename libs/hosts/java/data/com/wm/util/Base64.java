package com.wm.util;

import java.nio.charset.StandardCharsets;

/** Base64 with MIME line breaks. */
public class Base64 {
  public static byte[] encode(byte[] bytes) {
    return encode(bytes, true);
  }

  public static byte[] encode(byte[] bytes, boolean breakLines) {
    return (breakLines ? java.util.Base64.getMimeEncoder() : java.util.Base64.getEncoder())
        .encode(bytes);
  }

  public static String encode(String text) {
    return new String(encode(text.getBytes(StandardCharsets.UTF_8)), StandardCharsets.US_ASCII);
  }

  public static byte[] decode(byte[] encoded) {
    return java.util.Base64.getMimeDecoder().decode(encoded);
  }

  public static String decode(String encoded) {
    return new String(decode(encoded.getBytes(StandardCharsets.US_ASCII)), StandardCharsets.UTF_8);
  }
}
