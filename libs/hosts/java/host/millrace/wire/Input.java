package millrace.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** One message being read. */
final class Input {
  private final ByteBuffer buffer;

  Input(byte[] message) {
    buffer = ByteBuffer.wrap(message).order(java.nio.ByteOrder.LITTLE_ENDIAN);
  }

  int tag() {
    return buffer.get();
  }

  int count() {
    return buffer.getInt();
  }

  long time() {
    return (long) buffer.getDouble();
  }

  byte[] bytes() {
    byte[] bytes = new byte[count()];
    buffer.get(bytes);
    return bytes;
  }

  String text() {
    int header = count();
    int length = header >>> 1;
    if ((header & 1) == 0) {
      int start = buffer.position();
      buffer.position(start + length);
      return new String(buffer.array(), start, length, StandardCharsets.ISO_8859_1);
    }
    char[] characters = new char[length];
    for (int i = 0; i < length; i++) characters[i] = buffer.getChar();
    return new String(characters);
  }
}
