package com.wm.data;

/** A cursor over stored data. Packages implement it; records in memory offer none. */
public interface IDataSharedCursor {
  void home() throws DataException;

  String getKey() throws DataException;

  void setKey(String key) throws DataException;

  Object getValue() throws DataException;

  Object getValueReference() throws DataException;

  void setValue(Object value) throws DataException;

  boolean delete() throws DataException;

  void insertBefore(String key, Object value) throws DataException;

  void insertAfter(String key, Object value) throws DataException;

  IData insertDataBefore(String key) throws DataException;

  IData insertDataAfter(String key) throws DataException;

  boolean next() throws DataException;

  boolean next(String key) throws DataException;

  boolean previous() throws DataException;

  boolean previous(String key) throws DataException;

  boolean first() throws DataException;

  boolean first(String key) throws DataException;

  boolean last() throws DataException;

  boolean last(String key) throws DataException;

  boolean hasMoreData() throws DataException;

  void destroy();

  IDataSharedCursor getCursorClone() throws DataException;
}
