package millrace.wire;

/** Stands for a Java object that went with the call, or the JVM, that held it. */
public record Expired(String handle, String className, String text) {
  @Override
  public String toString() {
    return text;
  }
}
