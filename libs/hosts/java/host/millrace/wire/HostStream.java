package millrace.wire;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A stream that is still arriving in the engine, read a chunk at a time. */
final class HostStream extends InputStream {
  final String handle;
  private ByteArrayInputStream chunk = new ByteArrayInputStream(new byte[0]);

  HostStream(String handle) {
    this.handle = handle;
  }

  @Override
  public int read() throws IOException {
    return fill() ? chunk.read() : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length == 0) return 0;
    return fill() ? chunk.read(target, offset, length) : -1;
  }

  @Override
  public int available() {
    return chunk.available();
  }

  /** Gives up what was fetched but not read, for the next reader in the flow. */
  byte[] takeUnread() {
    return chunk.readAllBytes();
  }

  private boolean fill() throws IOException {
    try {
      while (chunk.available() == 0) {
        if (!(Line.ask("read", handle) instanceof byte[] bytes)) return false;
        chunk = new ByteArrayInputStream(bytes);
      }
      return true;
    } catch (Problem problem) {
      throw new IOException(problem.getMessage(), problem);
    }
  }
}
