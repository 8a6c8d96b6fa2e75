package com.wm.data;

/** The record that {@link IDataFactory} makes, and that flows hand to services. */
public class ISMemDataImpl extends BasicData {
  private static final long serialVersionUID = 1;
}
