package com.wm.app.b2b.server;

import com.wm.data.IData;
import com.wm.data.IDataUtil;
import com.wm.util.Values;

/** The last failure of a call, with the fields of pub.flow:getLastError. */
public class ErrorInfo extends Values {
  private static final long serialVersionUID = 1;

  ErrorInfo(IData fields) {
    IDataUtil.merge(fields, this);
  }
}
