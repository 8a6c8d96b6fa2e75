package com.wm.app.b2b.client;

import com.wm.data.IData;
import com.wm.util.Values;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Enumeration;
import millrace.client.JobManager;
import millrace.client.Server;

/**
 * Calls services with guaranteed delivery. A request is on this machine's disk before {@code
 * submitTx} returns, and is sent until the server has an outcome for it. After a restart, stored
 * requests go on once a context connects to their server as their user, since no password is
 * stored.
 */
public class TContext extends BaseContext {
  private static final int NO_RETRY_LIMIT = -1;
  private static JobManager manager;

  public static void init() throws ServiceException {
    init("./jobs", "./txout.log");
  }

  /** The system properties {@code watt.tx.jobdir} and {@code watt.tx.logfile} win over these. */
  public static synchronized void init(String jobDirectory, String logFile)
      throws ServiceException {
    if (manager != null) return;
    manager =
        new JobManager(
            Path.of(System.getProperty("watt.tx.jobdir", jobDirectory)),
            Path.of(System.getProperty("watt.tx.logfile", logFile)));
  }

  /** Goes on after a {@link DeliveryException}, once its cause has been put right. */
  public static void resetJobMgr() throws ServiceException {
    manager().reset();
  }

  public static void shutdown() throws ServiceException {
    shutdown(false);
  }

  public static synchronized void shutdown(boolean force) throws ServiceException {
    if (manager == null) return;
    if (!force && manager.isInUse()) {
      throw new IllegalRequestException("a TContext is still connected");
    }
    manager.close();
    manager = null;
  }

  @Override
  public void disconnect() {
    try {
      manager().unregister(server());
    } catch (IllegalRequestException alreadyApart) {
      // Disconnecting twice, or after a shutdown, is harmless.
    }
    super.disconnect();
  }

  public String startTx() throws ServiceException {
    return startTx(0);
  }

  public String startTx(long ttlMinutes) throws ServiceException {
    return startTx(ttlMinutes, NO_RETRY_LIMIT);
  }

  public String startTx(long ttlMinutes, int retries) throws ServiceException {
    return startTx(null, ttlMinutes, retries);
  }

  public String startTx(String follows) throws ServiceException {
    return startTx(follows, 0);
  }

  public String startTx(String follows, long ttlMinutes) throws ServiceException {
    return startTx(follows, ttlMinutes, NO_RETRY_LIMIT);
  }

  /** It is sent once {@code follows} is DONE or ended. A time to live of 0 means 30 minutes. */
  public String startTx(String follows, long ttlMinutes, int retries) throws ServiceException {
    Duration ttl = Duration.ofMinutes(ttlMinutes > 0 ? ttlMinutes : 30);
    return manager().start(server(), follows, ttl, retries);
  }

  public void submitTx(String tid, String folder, String service, IData input)
      throws ServiceException {
    manager().submit(tid, Server.pathOf(folder, service), input);
  }

  public Values invokeTx(String tid, String folder, String service, Values input)
      throws ServiceException {
    submitTx(tid, folder, service, input);
    return retrieveTx(tid);
  }

  public IData invokeTx(String tid, String folder, String service, IData input)
      throws ServiceException {
    return invokeTx(tid, folder, service, Values.use(input));
  }

  public Values retrieveTx(String tid) throws ServiceException {
    return retrieveTx(tid, true);
  }

  /** Without blocking, null means that there is no outcome yet. */
  public Values retrieveTx(String tid, boolean block) throws ServiceException {
    return manager().retrieve(tid, block);
  }

  public IData retrieveIDTx(String tid) throws ServiceException {
    return retrieveTx(tid);
  }

  public IData retrieveIDTx(String tid, boolean block) throws ServiceException {
    return retrieveTx(tid, block);
  }

  /** NEW, PENDING, DONE, FAILED, or UNKNOWN for a transaction that the store lacks. */
  public String getTxStatus(String tid) throws ServiceException {
    return manager().statusOf(tid);
  }

  /** The id that the server and {@code millrace jobs} know it by; null until it has been sent. */
  public String getRemoteTxId(String tid) throws ServiceException {
    return manager().remoteIdOf(tid);
  }

  public Enumeration<String> getTxIds() throws ServiceException {
    return Collections.enumeration(manager().ids());
  }

  /** Gives a FAILED transaction its time and its retries anew. */
  public void restartTx(String tid) throws ServiceException {
    manager().restart(tid);
  }

  public void endTx(String tid) throws ServiceException {
    manager().end(tid);
  }

  @Override
  void connecting(Server server) throws ServiceException {
    disconnect();
    manager().register(server);
  }

  private static synchronized JobManager manager() throws IllegalRequestException {
    if (manager == null)
      throw new IllegalRequestException(
          "call TContext.init first; in a service, use pub.remote.gd");
    return manager;
  }
}
