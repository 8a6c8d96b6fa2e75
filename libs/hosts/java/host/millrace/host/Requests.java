package millrace.host;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import millrace.wire.Problem;
import millrace.wire.Responder;
import millrace.wire.Scope;

/** What the engine can ask of the JVM. */
final class Requests implements Responder {
  @Override
  public Object respond(String topic, Arguments arguments, Scope scope) throws Throwable {
    return switch (topic) {
      case "call" -> Call.run(arguments, scope);
      case "read" -> read(arguments.next());
      case "close" -> close(arguments.next());
      default -> throw new IllegalArgumentException("unknown request: " + topic);
    };
  }

  @Override
  public Problem describe(Throwable failure, Scope scope) {
    return Failures.toProblem(failure, scope);
  }

  private static byte[] read(Object stream) throws IOException {
    if (!(stream instanceof InputStream in))
      throw new IOException("the stream was closed when the call that opened it ended");
    byte[] chunk = new byte[64 * 1024];
    int size = in.read(chunk);
    return size < 0 ? null : Arrays.copyOf(chunk, size);
  }

  private static Object close(Object stream) throws IOException {
    if (stream instanceof InputStream in) in.close();
    return null;
  }
}
