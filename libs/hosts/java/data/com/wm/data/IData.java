package com.wm.data;

/** Ordered names and values, read and changed through cursors. A name may repeat. */
public interface IData {
  IDataCursor getCursor();

  IDataSharedCursor getSharedCursor();

  IDataIndexCursor getIndexCursor();

  IDataTreeCursor getTreeCursor();

  IDataHashCursor getHashCursor();
}
