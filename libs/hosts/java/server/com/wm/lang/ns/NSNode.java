package com.wm.lang.ns;

import com.softwareag.util.IDataMap;
import com.wm.app.b2b.server.PackageManager;
import com.wm.data.IData;
import com.wm.util.Values;
import java.util.Objects;
import millrace.data.Records;

/** Anything that has a name in the namespace. */
public class NSNode {
  /** As the engine described the node. */
  final IDataMap facts;

  public NSNode(IDataMap facts) {
    this.facts = facts;
  }

  public NSName getNSName() {
    return NSName.create(facts.getAsString("fullName"));
  }

  public NSType getNodeTypeObj() {
    return NSType.create(facts.getAsString("type"));
  }

  public String getComment() {
    return facts.getAsString("comment");
  }

  /** Built-in services belong to WmPublic, as on the vendor's server. */
  public NSPackage getPackage() {
    String name = facts.getAsString("package", "WmPublic");
    NSPackage loaded = PackageManager.getPackage(name);
    return loaded == null ? new NSPackage(name) : loaded;
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof NSNode that
            && getNSName() != null
            && getNSName().equals(that.getNSName()));
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(getNSName());
  }

  @Override
  public String toString() {
    return String.valueOf(getNSName());
  }

  /** The name, package, type and comment, under the keys of node.ndf. */
  public Values getValues() {
    return Values.use(getAsData());
  }

  public IData getAsData() {
    return Records.of(
        "node_type",
        getNodeTypeObj().getType(),
        "node_nsName",
        facts.get("fullName"),
        "node_pkg",
        getPackage().getName(),
        "node_comment",
        getComment(),
        "svc_type",
        facts.get("language"));
  }
}
