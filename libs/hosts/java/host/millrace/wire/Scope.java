package millrace.wire;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** What the JVM holds for one top-level call: the objects that flows know by a handle. */
public final class Scope {
  private static final Map<String, Scope> OPEN = new ConcurrentHashMap<>();

  private final String id;
  private final List<Object> held = new ArrayList<>();
  private final Map<Object, String> handles = new IdentityHashMap<>(2);
  private final Map<Object, Object> state = Collections.synchronizedMap(new HashMap<>());

  private Scope(String id) {
    this.id = id;
  }

  /** A scope is not remembered until something is put in it, so that most calls need no release. */
  static Scope of(String id) {
    Scope open = OPEN.get(id);
    return open == null ? new Scope(id) : open;
  }

  /**
   * Forgets the scope's objects, and closes those that are input streams unless something else
   * still owns them.
   */
  public static void end(String id, Predicate<Object> isOwnedElsewhere) {
    Scope scope = OPEN.remove(id);
    if (scope == null) return;
    for (Object object : scope.heldObjects()) {
      if (!(object instanceof InputStream || object instanceof Reader)
          || isOwnedElsewhere.test(object)) continue;
      try {
        ((Closeable) object).close();
      } catch (IOException | RuntimeException failure) {
        System.err.println("a stream that a service left open could not be closed: " + failure);
      }
    }
  }

  static Object resolve(String handle) {
    int colon = handle.lastIndexOf(':');
    Scope scope = OPEN.get(handle.substring(0, colon));
    if (scope == null) return null;
    synchronized (scope) {
      return scope.held.get(Integer.parseInt(handle, colon + 1, handle.length(), 10));
    }
  }

  public String id() {
    return id;
  }

  /** Lasts from one service of the top-level call to the next. */
  public Map<Object, Object> state() {
    return opened().state;
  }

  boolean isOpen() {
    return OPEN.containsKey(id);
  }

  String hold(Object object) {
    Scope scope = opened();
    synchronized (scope) {
      return scope.handles.computeIfAbsent(
          object,
          added -> {
            scope.held.add(added);
            return id + ":" + (scope.held.size() - 1);
          });
    }
  }

  void forget() {
    OPEN.remove(id);
  }

  private Scope opened() {
    return OPEN.computeIfAbsent(id, absent -> this);
  }

  private synchronized List<Object> heldObjects() {
    return new ArrayList<>(held);
  }
}
