package com.wm.data;

/** The older name for a cursor that steps through entries. */
public interface IDataTreeCursor extends IDataCursor {}
