package millrace.data;

/** Stands in a record for a value that is fetched when someone first reads it. */
public interface Deferred {
  Object fetch();
}
