package com.wm.util;

import com.wm.data.IData;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Vector;

/** Rows under named columns. Flows see a record list. */
public class Table implements Serializable {
  private static final long serialVersionUID = 1;
  private final String[] columns;
  private final ArrayList<Values> rows = new ArrayList<>();

  public Table(String[] columns) {
    this.columns = columns.clone();
  }

  public String[] getColumnNames() {
    return columns.clone();
  }

  public int getColumnCount() {
    return columns.length;
  }

  public int getRowCount() {
    return rows.size();
  }

  public Values getRow(int row) {
    return rows.get(row);
  }

  public Values[] getValues() {
    return rows.toArray(Values[]::new);
  }

  public IData[] getItems() {
    return getValues();
  }

  public Enumeration<Values> rows() {
    return Collections.enumeration(rows);
  }

  public void addRow(Values row) {
    rows.add(row);
  }

  public void addRow(IData row) {
    addRow(Values.use(row));
  }

  public void addRow(Vector<?> cells) {
    addRow(cells.toArray());
  }

  public void addRow(Object[] cells) {
    Values row = new Values();
    for (int i = 0; i < columns.length; i++)
      row.put(columns[i], i < cells.length ? cells[i] : null);
    addRow(row);
  }

  public void deleteRow(int row) {
    rows.remove(row);
  }
}
