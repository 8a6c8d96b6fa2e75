package com.wm.app.b2b.server;

import com.softwareag.util.IDataMap;
import com.wm.lang.ns.NSPackage;
import java.util.Enumeration;

/** A package that is in use. */
public class Package extends NSPackage {
  private final IDataMap facts;

  Package(String name, IDataMap facts) {
    super(name);
    this.facts = facts;
  }

  public boolean isEnabled() {
    return true;
  }

  public Manifest getManifest() {
    return new Manifest(facts);
  }

  public PackageStore getStore() {
    return new PackageStore(getName());
  }

  public PackageState getState() {
    return new PackageState(getName());
  }

  public Enumeration<String> getLoaded() {
    return getState().getLoaded();
  }
}
