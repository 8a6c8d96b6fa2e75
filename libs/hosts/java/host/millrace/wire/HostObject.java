package millrace.wire;

/** Something of the engine's, such as a database connection, that Java code can only pass on. */
public record HostObject(String handle, String className, String text) {
  @Override
  public String toString() {
    return text;
  }
}
