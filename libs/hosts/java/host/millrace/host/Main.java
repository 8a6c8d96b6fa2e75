package millrace.host;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.ProxySelector;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import millrace.wire.Line;
import millrace.wire.Scope;

/**
 * The Java host. The engine starts it, and steers it with lines on standard input; calls come over
 * the socket. When standard input ends, so does the JVM.
 */
public final class Main {
  /**
   * Room for a service that reaches itself through flows as often as the call depth limit allows.
   */
  private static final long STACK_BYTES = 16L << 20;

  private static final Map<Integer, Thread> THREADS = new ConcurrentHashMap<>();

  private Main() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader commands =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    System.setIn(InputStream.nullInputStream());
    Line.configure(Path.of(arguments[0]), new Requests());
    ProxySelector.setDefault(new Egress());
    ExecutorService cleaner = Executors.newSingleThreadExecutor();
    for (String command; (command = commands.readLine()) != null; ) {
      String[] words = command.split(" ", 2);
      switch (words[0]) {
        case "open" -> open(Integer.parseInt(words[1]));
        case "interrupt" -> interrupt(Integer.parseInt(words[1]));
        case "end-call" ->
            cleaner.execute(
                () -> DetachedCalls.whenSafe(() -> Scope.end(words[1], Sessions::holds)));
        case "end-session" -> Sessions.end(words[1]);
        default -> throw new IllegalArgumentException("unknown command: " + command);
      }
    }
    exit();
  }

  private static void open(int line) {
    Runnable serve =
        () -> {
          try {
            Line.serve(line);
          } catch (IOException | RuntimeException | Error failure) {
            failure.printStackTrace();
            // The engine may be waiting for this line, and only the end of the JVM would tell it.
            Runtime.getRuntime().halt(1);
          } finally {
            THREADS.remove(line);
          }
        };
    Thread thread = new Thread(null, serve, "service-" + line, STACK_BYTES);
    THREADS.put(line, thread);
    thread.start();
  }

  private static void interrupt(int line) {
    Thread thread = THREADS.get(line);
    if (thread != null) thread.interrupt();
  }

  /** Shutdown hooks get a moment, but one that hangs must not leave a JVM behind. */
  private static void exit() {
    CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS)
        .execute(() -> Runtime.getRuntime().halt(0));
    // A thread that waits in native code would hold the exit up for a third of a second.
    THREADS.values().forEach(Thread::interrupt);
    System.exit(0);
  }
}
