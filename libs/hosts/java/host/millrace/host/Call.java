package millrace.host;

import com.wm.data.IData;
import com.wm.data.IDataFactory;
import com.wm.data.IDataUtil;
import com.wm.util.Values;
import java.lang.invoke.MethodHandle;
import millrace.data.Records;
import millrace.wire.Line;
import millrace.wire.Responder;
import millrace.wire.Scope;

/** One running Java service. */
public final class Call {
  private static final ThreadLocal<Call> CURRENT = new ThreadLocal<>();

  public final String service;
  public final String packageName;
  public final String user;

  /** Null for a stateless call. */
  public final String session;

  public final Scope scope;

  /** What the service last handed to Service.throwError. */
  private Throwable reported;

  private Call(Responder.Arguments arguments, Scope scope) {
    this.service = (String) arguments.next();
    this.packageName = (String) arguments.next();
    this.user = (String) arguments.next();
    this.session = (String) arguments.next();
    this.scope = scope;
  }

  /** Null on a thread that a package started. */
  public static Call current() {
    return CURRENT.get();
  }

  /**
   * What a built-in without inputs leaves at this path, or null; also null on a thread that serves
   * no call.
   */
  public static Object invokeForAnswer(String service, String... path) {
    Object found = IDataFactory.create();
    if (current() != null) Line.ask("invoke", service, found);
    for (String key : path) found = found instanceof IData record ? Records.get(record, key) : null;
    return found;
  }

  public void report(Throwable failure) {
    reported = failure;
  }

  static Object run(Responder.Arguments arguments, Scope scope) throws Throwable {
    Call call = new Call(arguments, scope);
    Call outer = CURRENT.get();
    Thread thread = Thread.currentThread();
    ClassLoader outerLoader = thread.getContextClassLoader();
    CURRENT.set(call);
    try {
      PackageLoader loader = Packages.ready(call.service, (String) arguments.next());
      thread.setContextClassLoader(loader);
      call.invoke(
          loader.entryPoint((String) arguments.next(), (String) arguments.next()), arguments);
      return null;
    } finally {
      CURRENT.set(outer);
      thread.setContextClassLoader(outerLoader);
    }
  }

  private void invoke(MethodHandle method, Responder.Arguments arguments) throws Throwable {
    if (method.type().returnType() == void.class) {
      method.invokeExact((IData) arguments.next());
      return;
    }
    Values in = (Values) arguments.nextAsValues();
    Values out = (Values) method.invokeExact(in);
    if (reported != null && out != null && out.containsKey("$error")) throw reported;
    IDataUtil.merge(out, in);
  }
}
