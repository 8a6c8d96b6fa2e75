package millrace.wire;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import millrace.data.Deferred;

/**
 * The objects of one request and its reply, numbered in order of appearance, so that the reply can
 * name those that changed.
 */
final class Exchange {
  final Scope scope;

  /** Records arrive as Values, for code that casts them. */
  boolean prefersValues;

  private final List<Object> objects = new ArrayList<>();
  private final List<Object> snapshots = new ArrayList<>();
  private final Map<Object, Integer> numbers = new IdentityHashMap<>(8);
  private boolean answered;

  Exchange(Scope scope) {
    this.scope = scope;
  }

  /** Takes the next number, for an object that may not exist until its content has been read. */
  int reserve() {
    objects.add(null);
    snapshots.add(null);
    return objects.size() - 1;
  }

  /** The snapshot is the content as it arrived, or null if changes to the object do not go back. */
  <T> T define(int number, T object, Object snapshot) {
    objects.set(number, object);
    snapshots.set(number, snapshot);
    numbers.put(object, number);
    return object;
  }

  int size() {
    return objects.size();
  }

  Object object(int number) {
    return objects.get(number);
  }

  Object snapshot(int number) {
    return snapshots.get(number);
  }

  Integer numberOf(Object object) {
    return numbers.get(object);
  }

  /** Numbering goes on from the last object that the other side read. */
  void truncate(int size) {
    objects.subList(size, objects.size()).clear();
    snapshots.subList(size, snapshots.size()).clear();
  }

  void markAnswered() {
    answered = true;
  }

  /** A large variable that the engine sends only if the service reads it. */
  final class Variable implements Deferred {
    private final int request;
    private final int number;
    private Object value;

    Variable(int request, int number) {
      this.request = request;
      this.number = number;
    }

    @Override
    public Object fetch() {
      synchronized (Exchange.this) {
        if (value != null) return value;
        if (answered) {
          throw new IllegalStateException(
              "a pipeline was read after its service had returned; keep IDataUtil.clone(pipeline) instead");
        }
        value = Line.fetch(Exchange.this, request, number);
        return value;
      }
    }
  }
}
