package com.wm.lang.ns;

/** What a service is written in. */
public class NSServiceType extends NSType {
  public static final String SVC_FLOW = "flow";
  public static final String SVC_JAVA = "java";
  public static final String SVCSUB_UNKNOWN = "unknown";
  public static final String SVCSUB_DEFAULT = "default";

  private final String subtype;

  private NSServiceType(String type, String subtype) {
    super(type);
    this.subtype = subtype;
  }

  public static NSServiceType create(String type, String subtype) {
    return new NSServiceType(type, subtype);
  }

  public String getSubtype() {
    return subtype;
  }
}
