package com.wm.data;

/** Makes records. */
public class IDataFactory {
  public static IData create() {
    return new ISMemDataImpl();
  }

  public static IData create(int expectedSize) {
    return create();
  }

  /** Each row is a key and its value. */
  public static IData create(Object[][] rows) {
    IData data = create();
    IDataCursor cursor = data.getCursor();
    for (Object[] row : rows) cursor.insertAfter((String) row[0], row[1]);
    return data;
  }
}
