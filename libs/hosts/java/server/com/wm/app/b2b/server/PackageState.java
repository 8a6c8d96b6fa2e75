package com.wm.app.b2b.server;

import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import millrace.wire.Line;

/** What a package has loaded. */
public class PackageState {
  private final String name;

  PackageState(String name) {
    this.name = name;
  }

  public Enumeration<String> getLoaded() {
    return Collections.enumeration(List.of((String[]) Line.ask("nodeNames", name)));
  }
}
