package millrace.wire;

/** Answers the engine's requests. */
public interface Responder {
  /** Returns the answer. {@code arguments} reads them one at a time, in order. */
  Object respond(String topic, Arguments arguments, Scope scope) throws Throwable;

  /** What the engine is told about a failure. */
  Problem describe(Throwable failure, Scope scope);

  interface Arguments {
    Object next();

    /** The next argument, with every record in it as a Values. */
    Object nextAsValues();
  }
}
