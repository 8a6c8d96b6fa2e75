package com.wm.app.b2b.server;

import com.softwareag.util.IDataMap;
import com.wm.lang.ns.NSService;

/** A service in the namespace. */
public class BaseService extends NSService {
  public BaseService(IDataMap facts) {
    super(facts);
  }

  public String getPackageName() {
    return getPackage().getName();
  }
}
