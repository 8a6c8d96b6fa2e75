package com.wm.app.b2b.server;

import com.wm.data.IData;
import com.wm.data.IDataUtil;
import com.wm.lang.ns.NSName;
import com.wm.util.Values;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import millrace.host.DetachedCalls;

/**
 * A service that runs on a thread of its own, as a top-level call that may outlive the one that
 * started it.
 */
public class ServiceThread implements Runnable {
  private final String name;
  private final FutureTask<IData> outcome;

  public ServiceThread(NSName service, Session session, IData input) {
    IData pipeline = IDataUtil.clone(input);
    name = service.getFullName();
    outcome = new FutureTask<>(() -> Service.doInvoke(service, session, pipeline));
  }

  public void start() {
    AutoCloseable expected = DetachedCalls.expect();
    new Thread(
            () -> {
              try (expected) {
                run();
                getIData();
              } catch (Exception failure) {
                System.err.println(name + " failed on its own thread: " + failure);
              }
            },
            name)
        .start();
  }

  @Override
  public void run() {
    outcome.run();
  }

  /** Waits for the service, and throws what it threw. */
  public IData getIData() throws Exception {
    try {
      return outcome.get();
    } catch (ExecutionException failure) {
      throw failure.getCause() instanceof Exception cause ? cause : failure;
    }
  }

  public Values getData() throws Exception {
    return Values.use(getIData());
  }

  public boolean cancel() {
    return outcome.cancel(true);
  }
}
