package com.wm.app.b2b.server;

import com.wm.app.audit.IAuditRuntime;
import com.wm.app.b2b.server.ns.Namespace;
import com.wm.data.IData;
import com.wm.lang.ns.NSName;
import com.wm.lang.ns.NSService;
import java.net.Socket;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Stack;
import java.util.UUID;
import millrace.host.Call;
import millrace.host.Sessions;

/** What is known about the top-level call that the current thread works for. */
public class InvokeState implements Cloneable {
  /** For threads that packages start. */
  private static final ThreadLocal<InvokeState> OF_THREAD =
      ThreadLocal.withInitial(InvokeState::new);

  private Map<String, Object> privateData = new HashMap<>();
  private Session session;
  private String contextId = UUID.randomUUID().toString();

  public static InvokeState getCurrentState() {
    Call call = Call.current();
    if (call != null)
      return (InvokeState)
          call.scope.state().computeIfAbsent(InvokeState.class, absent -> new InvokeState());
    return Thread.currentThread() instanceof ServerThread thread
        ? thread.getInvokeState()
        : OF_THREAD.get();
  }

  public static Session getCurrentSession() {
    return getCurrentState().getSession();
  }

  public static void setCurrentSession(Session session) {
    getCurrentState().setSession(session);
  }

  public static User getCurrentUser() {
    return getCurrentState().getUser();
  }

  public static NSService getCurrentService() {
    return getCurrentState().getService();
  }

  public static Locale getCurrentLocale() {
    return Locale.getDefault();
  }

  public Session getSession() {
    if (session == null)
      session =
          Call.current() == null
              ? new Session(null, Long.MAX_VALUE, UUID.randomUUID().toString())
              : Sessions.of(Call.current());
    return session;
  }

  public void setSession(Session session) {
    this.session = session;
  }

  public User getUser() {
    return getSession().getUser();
  }

  public NSService getService() {
    return Call.current() == null
        ? null
        : Namespace.getService(NSName.create(Call.current().service));
  }

  /** The running services, with the top-level one at the bottom. */
  public Stack<NSService> getCallStack() {
    Stack<NSService> stack = new Stack<>();
    if (Call.current() == null) return stack;
    for (String name : (String[]) Call.invokeForAnswer("millrace.flow:getCallStack", "services"))
      stack.push(Namespace.getService(NSName.create(name)));
    return stack;
  }

  public Object getPrivateData(String key) {
    return privateData.get(key);
  }

  public void setPrivateData(String key, Object value) {
    privateData.put(key, value);
  }

  public String getContentType() {
    return Service.getHttpHeaderField("Content-Type", null);
  }

  /** Has no effect: a package cannot turn off the ACLs that the server enforces. */
  public void setCheckAccess(boolean check) {}

  /** A copy for another thread, which keeps this call's session. */
  @Override
  public Object clone() {
    InvokeState clone = new InvokeState();
    clone.session = getSession();
    clone.contextId = contextId;
    clone.privateData = new HashMap<>(privateData);
    return clone;
  }

  /** Null if nothing has failed. */
  public ErrorInfo getErrorInfoFormatted() {
    return Call.invokeForAnswer("pub.flow:getLastError", "lastError") instanceof IData fields
        ? new ErrorInfo(fields)
        : null;
  }

  public IAuditRuntime getAuditRuntime() {
    return () -> new String[] {contextId};
  }

  /**
   * Tells the addresses of the connection that the call came on, and does nothing else. Null if it
   * came on none.
   */
  public static Socket getCurrentSocket() {
    return CallerSocket.current();
  }

  public String getContentEncoding() {
    String[] parts = String.valueOf(getContentType()).split("(?i);\\s*charset=");
    return parts.length > 1 ? parts[1].split(";")[0].replace("\"", "").trim() : null;
  }

  public Locale getLocale() {
    return getCurrentLocale();
  }
}
