package com.wm.util.coder;

import com.wm.util.Values;

/** An object that flows and coders see as a record, in the older form. */
public interface ValuesCodable {
  Values getValues();

  void setValues(Values values);
}
