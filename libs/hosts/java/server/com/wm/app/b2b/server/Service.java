package com.wm.app.b2b.server;

import com.wm.app.b2b.server.ns.Namespace;
import com.wm.data.IData;
import com.wm.data.IDataFactory;
import com.wm.lang.ns.NSName;
import com.wm.lang.ns.NSService;
import com.wm.net.HttpHeader;
import com.wm.util.Values;
import java.util.Stack;
import millrace.data.Records;
import millrace.host.Call;
import millrace.host.DetachedCalls;
import millrace.host.Failures;
import millrace.wire.Line;
import millrace.wire.Problem;

/** Calls other services, and tells a service about the call that it is in. */
public class Service {
  /** Runs the service on this very record, and returns it. */
  public static IData doInvoke(NSName service, IData input) throws Exception {
    return doInvoke(service, null, input);
  }

  public static IData doInvoke(String folder, String name, IData input) throws Exception {
    return doInvoke(NSName.create(folder, name), input);
  }

  public static IData doInvoke(String folder, String name, Session session, IData input)
      throws Exception {
    return doInvoke(NSName.create(folder, name), session, input);
  }

  public static Values doInvoke(NSName service, Values input) throws Exception {
    return doInvoke(service, null, input);
  }

  public static Values doInvoke(String folder, String name, Values input) throws Exception {
    return doInvoke(NSName.create(folder, name), input);
  }

  public static Values doInvoke(String folder, String name, Session session, Values input)
      throws Exception {
    return doInvoke(NSName.create(folder, name), session, input);
  }

  public static Values doInvoke(NSName service, Session session, Values input) throws Exception {
    return (Values) doInvoke(service, session, (IData) (input == null ? new Values() : input));
  }

  /**
   * On a thread that a package started, the call is a top-level one, made as the session's user.
   */
  public static IData doInvoke(NSName service, Session session, IData input) throws Exception {
    IData pipeline = input == null ? IDataFactory.create() : input;
    try {
      if (Call.current() != null) {
        Line.ask("invoke", service.getFullName(), pipeline);
      } else {
        Session owner = session == null ? getSession() : session;
        DetachedCalls.invoke(
            service.getFullName(), pipeline, owner.getUser().getName(), owner.getSessionID());
      }
      return pipeline;
    } catch (Problem problem) {
      throw Failures.toException(problem);
    }
  }

  public static ServiceThread doThreadInvoke(NSName service, Session session, IData input) {
    ServiceThread thread =
        new ServiceThread(service, session == null ? getSession() : session, input);
    thread.start();
    return thread;
  }

  public static ServiceThread doThreadInvoke(NSName service, IData input) {
    return doThreadInvoke(service, null, input);
  }

  public static ServiceThread doThreadInvoke(NSName service, Values input) {
    return doThreadInvoke(service, null, input);
  }

  public static ServiceThread doThreadInvoke(NSName service, Session session, Values input) {
    return doThreadInvoke(service, session, (IData) input);
  }

  public static ServiceThread doThreadInvoke(String folder, String name, IData input) {
    return doThreadInvoke(folder, name, null, input);
  }

  public static ServiceThread doThreadInvoke(String folder, String name, Values input) {
    return doThreadInvoke(folder, name, null, input);
  }

  public static ServiceThread doThreadInvoke(
      String folder, String name, Session session, IData input) {
    return doThreadInvoke(NSName.create(folder, name), session, input);
  }

  public static ServiceThread doThreadInvoke(
      String folder, String name, Session session, Values input) {
    return doThreadInvoke(NSName.create(folder, name), session, input);
  }

  public static Session getSession() {
    return InvokeState.getCurrentSession();
  }

  public static User getUser() {
    return InvokeState.getCurrentUser();
  }

  public static NSService getServiceEntry() {
    return InvokeState.getCurrentService();
  }

  public static String getPackageName() {
    return Call.current() == null ? null : Call.current().packageName;
  }

  /** Null when the running service was called from outside. */
  public static NSService getCallingService() {
    Stack<NSService> stack = InvokeState.getCurrentState().getCallStack();
    return stack.size() < 2 ? null : stack.get(stack.size() - 2);
  }

  /** A Values-in, Values-out service fails by returning what this returns. */
  public static Values throwError(Throwable failure) {
    if (Call.current() != null) Call.current().report(failure);
    return new Values(
        new Object[][] {
          {"$error", failure.getMessage()}, {"$errorType", failure.getClass().getName()}
        });
  }

  public static Values throwError(String message) {
    return throwError(new ServiceException(message));
  }

  public static void setResponse(byte[] body) {
    Line.ask("invoke", "pub.flow:setResponse2", Records.of("responseBytes", body));
  }

  public static void setResponse(String body) {
    Line.ask("invoke", "pub.flow:setResponse2", Records.of("responseString", body));
  }

  /** Null unless the call came by HTTP. */
  public static HttpHeader getHttpRequestHeader() {
    return HttpHeader.ofRequest();
  }

  public static HttpHeader getHttpResponseHeader() {
    return HttpHeader.ofResponse();
  }

  /** Without a header, looks in the request's. */
  public static String getHttpHeaderField(String name, HttpHeader header) {
    HttpHeader fields = header == null ? getHttpRequestHeader() : header;
    return fields == null ? null : fields.getFieldValue(name);
  }

  public static Values throwError(Exception failure) {
    return throwError((Throwable) failure);
  }

  public static void setResponse(byte[] body, String contentType) {
    Line.ask(
        "invoke",
        "pub.flow:setResponse2",
        Records.of("responseBytes", body, "contentType", contentType));
  }

  public static void setHttpHeaderField(String name, String value, HttpHeader header) {
    HttpHeader fields = header == null ? getHttpResponseHeader() : header;
    if (fields != null) fields.setField(name, value);
  }

  public static String getPackageName(NSName service) {
    BaseService found = Namespace.getService(service);
    return found == null ? null : found.getPackageName();
  }
}
