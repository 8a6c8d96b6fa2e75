package com.wm.util.coder;

import com.wm.data.IData;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import millrace.wire.Line;
import millrace.wire.Problem;

/**
 * A format that the engine reads and writes, so that Java services and flows agree on it and share
 * its limits.
 */
class EngineCoder extends IDataCoder {
  private final String format;
  private final String charset;

  EngineCoder(String format, String charset) {
    this.format = format;
    this.charset = charset == null ? null : Charset.forName(charset).name();
  }

  @Override
  public void encode(OutputStream out, IData data) throws IOException {
    out.write((byte[]) ask("encode", data));
    out.flush();
  }

  @Override
  public IData decode(InputStream in) throws IOException {
    return (IData) ask("decode", in.readAllBytes());
  }

  @Override
  public String getContentType() {
    return format.equals("json") ? "application/json" : "text/xml";
  }

  private Object ask(String topic, Object content) throws IOException {
    try {
      return Line.ask(topic, format, content, charset);
    } catch (Problem problem) {
      throw new IOException(problem.getMessage());
    }
  }
}
