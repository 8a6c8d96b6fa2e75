package com.wm.app.b2b.server;

import java.io.File;
import millrace.wire.Line;

/** A package's folders. For a package that was deployed, they hold a temporary copy. */
public class PackageStore {
  private final String name;

  PackageStore(String name) {
    this.name = name;
  }

  public File getPackageDir() {
    return Line.ask("packageFolder", name) instanceof String folder
        ? new File(folder)
        : new File(Server.getResources().getPackagesDir(), name);
  }

  public File getNSDir() {
    return new File(getPackageDir(), "ns");
  }

  public File getPubDir() {
    return new File(getPackageDir(), "pub");
  }

  public File getTemplateDir() {
    return new File(getPackageDir(), "templates");
  }

  public File getWebDir() {
    return new File(getPackageDir(), "web");
  }
}
