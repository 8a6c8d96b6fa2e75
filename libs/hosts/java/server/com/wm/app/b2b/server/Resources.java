package com.wm.app.b2b.server;

import java.io.File;

/**
 * The folders that code expects a server to have, under the Java home. Each is made when it is
 * asked for.
 */
public class Resources {
  public File getRootDir() {
    return folder("");
  }

  public File getConfigDir() {
    return folder("config");
  }

  public File getDatastoreDir() {
    return folder("datastore");
  }

  public File getJobsDir() {
    return folder("logs/jobs");
  }

  public File getLibDir() {
    return folder("lib");
  }

  public File getLogDir() {
    return folder("logs");
  }

  public File getPackagesDir() {
    return folder("packages");
  }

  public File getRecycleDir() {
    return folder("replicate/salvage");
  }

  public File getReplicateDir() {
    return folder("replicate");
  }

  public File getReplicateInDir() {
    return folder("replicate/inbound");
  }

  public File getReplicateOutDir() {
    return folder("replicate/outbound");
  }

  public File getReplicateSaveDir() {
    return folder("replicate/archive");
  }

  public File getPackageDir(String name) {
    return new PackageStore(name).getPackageDir();
  }

  private static File folder(String path) {
    File folder = new File(System.getProperty("watt.server.homeDir"), path);
    folder.mkdirs();
    return folder;
  }
}
