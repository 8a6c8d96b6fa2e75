package com.wm.app.b2b.server;

import com.softwareag.util.IDataMap;
import com.wm.lang.ns.NSName;
import java.util.Vector;
import java.util.stream.Stream;

/** A package's settings. */
public class Manifest {
  private final IDataMap facts;

  Manifest(IDataMap facts) {
    this.facts = facts;
  }

  public String getVersion() {
    return facts.getAsString("version");
  }

  public Object getProperty(String name) {
    return facts.get(name);
  }

  public boolean isEnabled() {
    return true;
  }

  public boolean isSystemPkg() {
    return false;
  }

  public Vector<NSName> getStartupServices() {
    return names("startup");
  }

  public Vector<NSName> getShutdownServices() {
    return names("shutdown");
  }

  public Vector<NSName> getReplicationServices() {
    return new Vector<>();
  }

  public Vector<Requires> getRequires() {
    Vector<Requires> requires = new Vector<>();
    facts
        .getAsIDataMap("requires")
        .forEach((name, version) -> requires.add(new Requires(name, (String) version)));
    return requires;
  }

  private Vector<NSName> names(String key) {
    return new Vector<>(Stream.of(facts.getAsStringArray(key)).map(NSName::create).toList());
  }

  /** A package that this one needs, and the versions of it that will do. */
  public static class Requires {
    private final String name;
    private final String version;

    Requires(String name, String version) {
      this.name = name;
      this.version = version;
    }

    public String getPackage() {
      return name;
    }

    public String getVersion() {
      return version;
    }
  }
}
