package com.wm.data;

/** The older name for a cursor that searches by key. */
public interface IDataHashCursor extends IDataCursor {}
