package com.wm.data;

/**
 * A position in an {@link IData}. A move that finds nothing returns false and stays where it was.
 */
public interface IDataCursor {
  void setErrorMode(int mode);

  DataException getLastError();

  boolean hasMoreErrors();

  /** Goes back to having no position, as a new cursor has. */
  void home();

  String getKey();

  void setKey(String key);

  Object getValue();

  void setValue(Object value);

  /** Removes the current entry, moves to the one after it, and tells whether there is one. */
  boolean delete();

  /** Without a position, inserts at the start. The cursor moves to the new entry. */
  void insertBefore(String key, Object value);

  /** Without a position, inserts at the end. The cursor moves to the new entry. */
  void insertAfter(String key, Object value);

  IData insertDataBefore(String key);

  IData insertDataAfter(String key);

  boolean next();

  boolean next(String key);

  boolean previous();

  boolean previous(String key);

  boolean first();

  boolean first(String key);

  boolean last();

  boolean last(String key);

  boolean hasMoreData();

  void destroy();

  IDataCursor getCursorClone();
}
