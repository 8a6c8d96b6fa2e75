package com.wm.lang.ns;

import com.wm.util.Name;
import java.io.Serializable;
import java.util.Objects;

/** The name of a node, {@code folder.subfolder:name}, or of a folder. */
public class NSName implements Serializable {
  private static final long serialVersionUID = 1;
  private final String folder;

  /** Null for a folder. */
  private final String node;

  private NSName(String folder, String node) {
    this.folder = folder;
    this.node = node;
  }

  public static NSName create(String fullName) {
    if (fullName == null) return null;
    int colon = fullName.indexOf(':');
    return colon < 0
        ? new NSName(fullName, null)
        : new NSName(fullName.substring(0, colon), fullName.substring(colon + 1));
  }

  public static NSName create(String folder, String node) {
    return new NSName(Objects.requireNonNullElse(folder, ""), node);
  }

  public String getFullName() {
    return isInterface() ? folder : folder + ":" + node;
  }

  public String getValue() {
    return getFullName();
  }

  public boolean isInterface() {
    return node == null;
  }

  public NSName getInterfaceNSName() {
    return create(folder, null);
  }

  public Name getInterfaceName() {
    return Name.create(folder);
  }

  public Name getNodeName() {
    return Name.create(node);
  }

  /** The folder that holds this node or folder; null at the top. */
  public NSName getParent() {
    if (!isInterface()) return getInterfaceNSName();
    int dot = folder.lastIndexOf('.');
    return dot < 0 ? null : create(folder.substring(0, dot), null);
  }

  public boolean equals(NSName other) {
    return other != null && getFullName().equals(other.getFullName());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NSName name && equals(name);
  }

  @Override
  public int hashCode() {
    return getFullName().hashCode();
  }

  @Override
  public String toString() {
    return getFullName();
  }
}
