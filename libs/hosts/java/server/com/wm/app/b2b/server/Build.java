package com.wm.app.b2b.server;

/** The server's version. */
public class Build {
  /**
   * The release of the vendor's server whose API this one follows. Code compares it to choose a
   * path.
   */
  public static String getVersion() {
    return "10.15.0.0";
  }

  public static String getBuild() {
    return "Millrace";
  }
}
