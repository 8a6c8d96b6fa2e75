package millrace.wire;

import com.wm.data.IData;
import com.wm.util.Values;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * One thread's conversation with the engine. Either side may make a request while it owes a reply,
 * so a service that calls a flow that calls Java again stays on one thread, with its locks and
 * thread-locals.
 */
public final class Line {
  private static final int HELLO = 0;
  private static final int REQUEST = 1;
  private static final int FETCH = 2;
  private static final int RETURN = 3;
  private static final int THROW = 4;
  private static final int PING = 5;

  private static final ThreadLocal<Line> CURRENT = new ThreadLocal<>();

  /** For threads that packages start. The engine never begins a conversation on these. */
  private static final Deque<Line> SPARE = new ConcurrentLinkedDeque<>();

  private static Path socket;
  private static Responder responder;

  private final Connection connection;

  /** Of the innermost request that this thread is answering. */
  private Exchange answering;

  private Line(int id) throws IOException {
    connection = new Connection(socket);
    connection.send(new Output(HELLO).count(id));
  }

  public static void configure(Path engineSocket, Responder engineResponder) {
    socket = engineSocket;
    responder = engineResponder;
  }

  /** Answers requests on this thread until the engine hangs up. */
  public static void serve(int id) throws IOException {
    Line line = new Line(id);
    CURRENT.set(line);
    try (line.connection) {
      for (; ; ) {
        Input in = line.connection.receive();
        if (in.tag() == PING) line.connection.send(new Output(RETURN));
        else line.answer(in);
        Thread.interrupted();
      }
    } catch (IOException hungUp) {
      // That is how the engine abandons a call that was cancelled.
    }
  }

  /**
   * Makes a request of the engine. Its changes to the arguments are made here too. Throws a {@link
   * Problem}.
   */
  public static Object ask(String topic, Object... arguments) {
    return converse(
        line -> {
          boolean isOwn = line.answering == null;
          Exchange exchange =
              new Exchange(isOwn ? Scope.of(UUID.randomUUID().toString()) : line.answering.scope);
          exchange.prefersValues = arguments.length > 1 && arguments[1] instanceof Values;
          try {
            Output out = new Output(REQUEST).text(topic);
            new ItemWriter(out, exchange).items(arguments);
            return line.reply(out, exchange);
          } finally {
            if (isOwn) exchange.scope.forget();
          }
        });
  }

  static Object fetch(Exchange exchange, int request, int number) {
    return converse(line -> line.reply(new Output(FETCH).count(request).count(number), exchange));
  }

  private interface Conversation {
    Object on(Line line) throws IOException;
  }

  private static Object converse(Conversation conversation) {
    // An interrupt closes a channel that is in use, so one that is already pending waits until
    // afterwards.
    boolean interrupted = Thread.interrupted();
    Line own = CURRENT.get();
    Line line = own != null ? own : SPARE.poll();
    try {
      if (line == null) line = new Line(0);
      CURRENT.set(line);
      return conversation.on(line);
    } catch (IOException failure) {
      if (line != null) line.connection.close();
      line = null;
      throw new Problem("CANCELLED", "the call was cancelled or interrupted", null);
    } finally {
      if (own == null) CURRENT.remove();
      if (own == null && line != null) SPARE.push(line);
      if (interrupted) Thread.currentThread().interrupt();
    }
  }

  private Object reply(Output request, Exchange exchange) throws IOException {
    connection.send(request);
    Input in = connection.receive();
    int kind = in.tag();
    for (; kind == REQUEST; kind = in.tag()) {
      answer(in);
      in = connection.receive();
    }
    ItemReader reader = new ItemReader(in, exchange);
    reader.applyChanges();
    Object answer = reader.item();
    if (kind == THROW) throw new Problem((IData) answer);
    return answer;
  }

  private void answer(Input in) throws IOException {
    String topic = in.text();
    Exchange outer = answering;
    Exchange exchange = new Exchange(Scope.of(in.text()));
    answering = exchange;
    Output reply;
    try {
      reply = outcome(topic, in, exchange);
    } catch (Throwable unwritable) {
      // The changes are lost with the half-written reply.
      reply = new Output(THROW);
      ItemWriter writer = new ItemWriter(reply, new Exchange(exchange.scope));
      writer.changes();
      writer.item(responder.describe(unwritable, exchange.scope).fields());
    } finally {
      answering = outer;
    }
    Thread.interrupted();
    connection.send(reply.tag(exchange.scope.isOpen() ? Tag.TRUE : Tag.FALSE));
  }

  private Output outcome(String topic, Input in, Exchange exchange) {
    int kind = RETURN;
    Object answer;
    try {
      in.count();
      answer =
          responder.respond(
              topic, argumentsOf(new ItemReader(in, exchange), exchange), exchange.scope);
    } catch (Throwable failure) {
      kind = THROW;
      answer = responder.describe(failure, exchange.scope).fields();
    }
    synchronized (exchange) {
      Output out = new Output(kind);
      ItemWriter writer = new ItemWriter(out, exchange);
      writer.changes();
      writer.item(answer);
      exchange.markAnswered();
      return out;
    }
  }

  private static Responder.Arguments argumentsOf(ItemReader reader, Exchange exchange) {
    return new Responder.Arguments() {
      @Override
      public Object next() {
        return reader.item();
      }

      @Override
      public Object nextAsValues() {
        exchange.prefersValues = true;
        return reader.item();
      }
    };
  }
}
