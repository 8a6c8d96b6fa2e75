package com.wm.app.audit;

/** The ids by which logs tell one call from another. */
public interface IAuditRuntime {
  /** The id of the top-level call comes first. Nested services have no ids of their own here. */
  String[] getContextStack();
}
