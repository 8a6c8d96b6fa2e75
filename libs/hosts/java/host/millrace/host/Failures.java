package millrace.host;

import com.wm.app.b2b.server.AccessException;
import com.wm.app.b2b.server.ISRuntimeException;
import com.wm.app.b2b.server.ServiceException;
import com.wm.app.b2b.server.UnknownServiceException;
import com.wm.data.IData;
import com.wm.lang.flow.FlowException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import millrace.data.Records;
import millrace.wire.Expired;
import millrace.wire.Problem;
import millrace.wire.Scope;

/** Turns exceptions into the engine's problems, and back. */
public final class Failures {
  private static final Pattern VENDOR_API =
      Pattern.compile("\\bcom[./](?:wm|softwareag|webmethods)[./]");

  private Failures() {}

  /** What was last thrown in a top-level call. */
  private record Thrown(Throwable exception, Problem problem) {}

  /** Called by a method body that stands for one that did not compile. */
  public static RuntimeException uncompiled(String code, String message) {
    return new Problem(code, message, null);
  }

  static Problem toProblem(Throwable failure, Scope scope) {
    if (failure instanceof Problem problem) return problem;
    if (scope.state().get(failure) instanceof Problem original) return original;
    Problem problem = unlinked(failure);
    if (problem == null) problem = new Problem(fieldsOf(failure));
    scope.state().put(Thrown.class, new Thrown(failure, problem));
    return problem;
  }

  /**
   * What Service.doInvoke throws. An exception that came up from Java through flows is still the
   * same object.
   */
  public static Exception toException(Problem problem) {
    String message = problem.getMessage();
    Call call = Call.current();
    if (call != null
        && call.scope.state().get(Thrown.class) instanceof Thrown thrown
        && thrown.exception() instanceof Exception same
        && Objects.equals(thrown.problem().errorType(), problem.errorType())
        && thrown.problem().getMessage().equals(message)) {
      return same;
    }
    Exception exception =
        switch (problem.code()) {
          case "UNKNOWN_SERVICE" -> new UnknownServiceException(message);
          case "UNAUTHENTICATED", "FORBIDDEN" -> new AccessException(message);
          default ->
              problem.isRetryable()
                  ? new ISRuntimeException(message)
                  : FlowException.class.getName().equals(problem.errorType())
                      ? new FlowException(message)
                      : new ServiceException(message);
        };
    // If the service lets it pass, flows further up see the failure as it first was.
    if (call != null) call.scope.state().put(exception, problem);
    return exception;
  }

  private static IData fieldsOf(Throwable failure) {
    Throwable shown = failure;
    // The JVM wraps what a static initializer threw, and from the second time on wraps it again.
    while ((shown instanceof ExceptionInInitializerError || shown instanceof NoClassDefFoundError)
        && shown.getCause() != null) shown = shown.getCause();
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return Records.of(
        "code",
        "SERVICE_FAILED",
        "message",
        messageOf(shown),
        "errorType",
        shown.getClass().getName(),
        "retryable",
        failure instanceof ISRuntimeException ? true : null,
        "trace",
        trace.toString());
  }

  /** The problem for code that could not link, however deeply the service wrapped that error. */
  private static Problem unlinked(Throwable failure) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Throwable cause = failure; cause != null && seen.add(cause); cause = cause.getCause()) {
      if (cause instanceof Problem problem && problem.code().equals("UNSUPPORTED")) return problem;
      boolean isLinkError =
          cause instanceof NoClassDefFoundError || cause instanceof IncompatibleClassChangeError;
      String what = String.valueOf(cause.getMessage()).replace('/', '.');
      if (!isLinkError || what.startsWith("Could not initialize")) continue;
      boolean isVendors = VENDOR_API.matcher(what).find();
      if (!isVendors && !(cause instanceof NoClassDefFoundError)) return null;
      return new Problem(
          Records.of(
              "code",
              "UNSUPPORTED",
              "errorType",
              cause.getClass().getName(),
              "message",
              isVendors
                  ? "Millrace does not implement this part of the webMethods Java API: " + what
                  : "the Java class " + what + " was not found",
              "hint",
              isVendors
                  ? "millrace check lists the services that need it"
                  : "put its jar in the package's code/jars, or in MILLRACE_JAVA_CLASSPATH"));
    }
    return null;
  }

  private static String messageOf(Throwable failure) {
    String message = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    if (!(failure instanceof ClassCastException && message.contains(Expired.class.getName())))
      return message;
    return "a Java object in the pipeline is gone: it lasts only as long as the top-level call, and the JVM, that made it";
  }
}
