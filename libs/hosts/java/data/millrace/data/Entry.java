package millrace.data;

/** One name and value. A removed entry keeps its links, so that a cursor on it can move on. */
final class Entry {
  String key;
  Object stored;
  Entry previous;
  Entry next;
  boolean removed;

  Entry(String key, Object stored) {
    this.key = key;
    this.stored = stored;
  }

  Object value() {
    if (stored instanceof Deferred deferred) stored = deferred.fetch();
    return stored;
  }
}
