package com.wm.lang.ns;

import com.softwareag.util.IDataMap;

/** A service. */
public class NSService extends NSNode {
  public static final NSType TYPE = NSType.create("service");

  protected NSService(IDataMap facts) {
    super(facts);
  }

  public NSServiceType getServiceType() {
    return NSServiceType.create(facts.getAsString("language"), NSServiceType.SVCSUB_DEFAULT);
  }

  public NSSignature getSignature() {
    return new NSSignature(
        new NSRecord(facts.getAsIDataMap("input")), new NSRecord(facts.getAsIDataMap("output")));
  }
}
