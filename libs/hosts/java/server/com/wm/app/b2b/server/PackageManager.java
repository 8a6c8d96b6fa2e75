package com.wm.app.b2b.server;

import com.softwareag.util.IDataMap;
import com.wm.data.IData;
import java.util.stream.Stream;
import millrace.wire.Line;

/** The packages in use. */
public class PackageManager {
  /** Null if there is no such package. */
  public static Package getPackage(String name) {
    return Line.ask("package", name) instanceof IData facts
        ? new Package(name, new IDataMap(facts))
        : null;
  }

  public static Package[] getAllPackages() {
    return Stream.of(ServerAPI.getPackages())
        .map(PackageManager::getPackage)
        .toArray(Package[]::new);
  }
}
