package com.wm.util.coder;

import com.wm.util.Values;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Writes Values in some format, and reads them back. */
public abstract class Coder {
  private final IDataCoder records;

  Coder(IDataCoder records) {
    this.records = records;
  }

  public void encode(OutputStream out, Values values) throws IOException {
    records.encode(out, values);
  }

  public Values decode(InputStream in) throws IOException {
    return Values.use(records.decode(in));
  }

  public byte[] encodeToBytes(Values values) throws IOException {
    return records.encodeToBytes(values);
  }

  public Values decodeFromBytes(byte[] bytes) throws IOException {
    return Values.use(records.decodeFromBytes(bytes));
  }

  public void writeToFile(File file, Values values) throws IOException {
    records.writeToFile(file, values);
  }

  public Values readFromFile(File file) throws IOException {
    return Values.use(records.readFromFile(file));
  }

  public String getContentType() {
    return records.getContentType();
  }
}
