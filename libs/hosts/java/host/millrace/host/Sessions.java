package millrace.host;

import com.wm.app.b2b.server.Session;
import com.wm.app.b2b.server.User;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import millrace.wire.Line;

/** The Session objects of callers whose services have asked for one. */
public final class Sessions {
  private static final Map<String, Session> OPEN = new ConcurrentHashMap<>();

  private Sessions() {}

  /** A stateless call gets a session that ends with it. */
  public static Session of(Call call) {
    if (call.session == null) {
      return (Session)
          call.scope
              .state()
              .computeIfAbsent(Session.class, absent -> create(call.scope.id(), call));
    }
    if (!OPEN.containsKey(call.session)) Line.ask("watchSession", call.session);
    return OPEN.computeIfAbsent(call.session, id -> create(id, call));
  }

  static void end(String id) {
    OPEN.remove(id);
  }

  static boolean holds(Object value) {
    return OPEN.values().stream().anyMatch(session -> session.contains(value));
  }

  private static Session create(String id, Call call) {
    Session session = new Session(id, Long.MAX_VALUE, id);
    session.setUser(new User(call.user));
    return session;
  }
}
