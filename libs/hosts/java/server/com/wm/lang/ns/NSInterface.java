package com.wm.lang.ns;

import com.softwareag.util.IDataMap;
import java.util.stream.Stream;

/** A folder. */
public class NSInterface extends NSNode {
  public static final NSType TYPE = NSType.create("interface");

  public NSInterface(IDataMap facts) {
    super(facts);
  }

  public NSNode[] getNodes() {
    return Stream.of(facts.getAsStringArray("children"))
        .map(com.wm.app.b2b.server.ns.Namespace.current()::getNode)
        .toArray(NSNode[]::new);
  }
}
