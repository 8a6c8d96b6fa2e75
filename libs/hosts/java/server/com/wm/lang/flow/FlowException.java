package com.wm.lang.flow;

import com.wm.util.ServerException;

/** A flow failed by itself, as with EXIT and FAILURE. */
public class FlowException extends ServerException {
  public FlowException(String message) {
    super(message);
  }
}
