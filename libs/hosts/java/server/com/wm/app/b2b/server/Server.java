package com.wm.app.b2b.server;

import java.io.File;

/** The server's folders. */
public class Server {
  public static Resources getResources() {
    return new Resources();
  }

  public static File getHomeDir() {
    return getResources().getRootDir();
  }

  public static File getConfDir() {
    return getResources().getConfigDir();
  }

  public static File getLogDir() {
    return getResources().getLogDir();
  }

  public static File getPkgInDir() {
    return getResources().getReplicateInDir();
  }

  public static boolean isRunning() {
    return true;
  }
}
