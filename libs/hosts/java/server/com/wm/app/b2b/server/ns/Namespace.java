package com.wm.app.b2b.server.ns;

import com.softwareag.util.IDataMap;
import com.wm.app.b2b.server.BaseService;
import com.wm.data.IData;
import com.wm.lang.ns.NSInterface;
import com.wm.lang.ns.NSName;
import com.wm.lang.ns.NSNode;
import com.wm.lang.ns.NSRecord;
import millrace.wire.Line;

/**
 * Looks up services, records and folders. It is read-only: packages change by reload or deployment.
 */
public class Namespace extends com.wm.lang.ns.Namespace {
  private static final Namespace INSTANCE = new Namespace();

  public static Namespace current() {
    return INSTANCE;
  }

  /** Null if the name is not that of a service. */
  public static BaseService getService(NSName name) {
    return INSTANCE.getNode(name) instanceof BaseService service ? service : null;
  }

  public NSInterface getRootNode() {
    return (NSInterface) getNode("");
  }

  public NSNode getNode(String name) {
    return getNode(NSName.create(name));
  }

  @Override
  public NSNode getNode(NSName name) {
    if (name == null || !(Line.ask("node", name.getFullName()) instanceof IData found)) return null;
    IDataMap facts = new IDataMap(found);
    return switch (facts.getAsString("type")) {
      case "service" -> new BaseService(facts);
      case "record" -> new NSRecord(facts);
      case "interface" -> new NSInterface(facts);
      default -> new NSNode(facts);
    };
  }
}
