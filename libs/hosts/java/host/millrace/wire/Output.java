package millrace.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** One message being written. */
final class Output {
  private ByteBuffer buffer = ByteBuffer.allocate(512).order(java.nio.ByteOrder.LITTLE_ENDIAN);

  Output(int kind) {
    buffer.putInt(0).put((byte) kind);
  }

  Output tag(int value) {
    reserve(1).put((byte) value);
    return this;
  }

  Output count(int value) {
    reserve(4).putInt(value);
    return this;
  }

  void time(long milliseconds) {
    reserve(8).putDouble(milliseconds);
  }

  void bytes(byte[] bytes) {
    count(bytes.length);
    reserve(bytes.length).put(bytes);
  }

  Output text(String text) {
    int length = text.length();
    boolean wide = false;
    for (int i = 0; i < length && !wide; i++) wide = text.charAt(i) > 0xff;
    count(length << 1 | (wide ? 1 : 0));
    if (wide) {
      reserve(length * 2);
      for (int i = 0; i < length; i++) buffer.putChar(text.charAt(i));
    } else {
      reserve(length).put(text.getBytes(StandardCharsets.ISO_8859_1));
    }
    return this;
  }

  ByteBuffer finish() {
    return buffer.putInt(0, buffer.position() - 4).flip();
  }

  private ByteBuffer reserve(int size) {
    if (buffer.remaining() < size) {
      int needed = Math.addExact(buffer.position(), size);
      buffer =
          ByteBuffer.allocate(Math.max(needed + 256, buffer.capacity() * 2))
              .order(buffer.order())
              .put(buffer.flip());
    }
    return buffer;
  }
}
