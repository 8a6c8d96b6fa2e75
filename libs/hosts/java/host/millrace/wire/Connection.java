package millrace.wire;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;

/** Sends and receives whole messages on a socket, blocking its one thread. */
final class Connection implements Closeable {
  private static final int BUFFER_BYTES = 32 * 1024;

  private final SocketChannel channel;
  private final ByteBuffer incoming =
      ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN).flip();

  Connection(Path socket) throws IOException {
    channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
  }

  void send(Output message) throws IOException {
    ByteBuffer bytes = message.finish();
    // In slices, because the JDK keeps a native buffer as large as a thread's largest write.
    for (int end = bytes.limit(); bytes.position() < end; ) {
      channel.write(bytes.limit(Math.min(end, bytes.position() + 8 * BUFFER_BYTES)));
    }
  }

  Input receive() throws IOException {
    while (incoming.remaining() < 4) fill();
    byte[] message = new byte[incoming.getInt()];
    for (int filled = 0; filled < message.length; ) {
      if (!incoming.hasRemaining()) fill();
      int size = Math.min(incoming.remaining(), message.length - filled);
      incoming.get(message, filled, size);
      filled += size;
    }
    return new Input(message);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // The other end sees the socket go either way.
    }
  }

  private void fill() throws IOException {
    int read = channel.read(incoming.compact());
    incoming.flip();
    if (read < 0) throw new EOFException();
  }
}
