package com.wm.util.coder;

import com.wm.data.IData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;

/** Writes records in some format, and reads them back. */
public abstract class IDataCoder {
  public abstract void encode(OutputStream out, IData data) throws IOException;

  public abstract IData decode(InputStream in) throws IOException;

  public abstract String getContentType();

  public byte[] encodeToBytes(IData data) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    encode(out, data);
    return out.toByteArray();
  }

  public IData decodeFromBytes(byte[] bytes) throws IOException {
    return decode(new ByteArrayInputStream(bytes));
  }

  public void writeToFile(File file, IData data) throws IOException {
    Files.write(file.toPath(), encodeToBytes(data));
  }

  public IData readFromFile(File file) throws IOException {
    return decodeFromBytes(Files.readAllBytes(file.toPath()));
  }
}
