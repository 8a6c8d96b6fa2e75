package millrace.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.wm.app.b2b.client.DeliveryException;
import com.wm.app.b2b.client.IllegalRequestException;
import com.wm.app.b2b.client.ServiceException;
import com.wm.data.IData;
import com.wm.util.Values;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a process's transactions and sends them in the background. A change is made to a copy of a
 * job, and counts only once that is stored.
 */
public final class JobManager {
  private static final long LONGEST_POLL_MILLIS = 1000;

  private final long backoffMillis = 1000 * Long.getLong("watt.tx.retryBackoffTime", 5);
  private final ScheduledExecutorService senders =
      Executors.newScheduledThreadPool(
          Integer.getInteger("watt.tx.jobThreads", 5), JobManager::daemon);
  private final Map<String, Job> jobs = new HashMap<>();
  private final Set<String> sending = new HashSet<>();
  private final List<Server> servers = new ArrayList<>();
  private final JobStore store;

  /** Why nothing can be done until a reset. */
  private String disabled;

  public JobManager(Path folder, Path log) throws DeliveryException {
    try {
      store = new JobStore(folder, log);
      for (Job job : store.load()) jobs.put(job.tid, job);
    } catch (IOException error) {
      throw new DeliveryException("cannot open the job store: " + error.getMessage());
    }
  }

  public synchronized void register(Server server) {
    servers.add(server);
    sendWaiting();
  }

  public synchronized void unregister(Server server) {
    servers.remove(server);
  }

  public synchronized boolean isInUse() {
    return !servers.isEmpty();
  }

  public synchronized String start(Server server, String follows, Duration ttl, int retries)
      throws ServiceException {
    Job job = new Job();
    job.tid = UUID.randomUUID().toString();
    job.owner = server.identity();
    job.follows = follows == null ? null : find(follows).tid;
    job.ttlMillis = ttl.toMillis();
    job.expiresAt = System.currentTimeMillis() + job.ttlMillis;
    job.retries = retries;
    save(job);
    return job.tid;
  }

  /** A repeat changes nothing, and so gets the first outcome. */
  public synchronized void submit(String tid, String path, IData input) throws ServiceException {
    Job job = find(tid).copy();
    if (job.status != Job.Status.NEW) {
      if (path.equals(job.path)) return;
      throw new IllegalRequestException(tid + " is already used for another service");
    }
    job.path = path;
    job.input = snapshotOf(input == null ? new Values() : input);
    job.status = Job.Status.PENDING;
    save(job);
    send(tid);
  }

  public synchronized Values retrieve(String tid, boolean block) throws ServiceException {
    if (find(tid).status == Job.Status.NEW) {
      throw new IllegalRequestException("nothing has been submitted under " + tid);
    }
    while (find(tid).status == Job.Status.PENDING) {
      requireEnabled();
      if (!block) return null;
      try {
        wait();
      } catch (InterruptedException error) {
        Thread.currentThread().interrupt();
        throw new ServiceException("interrupted while waiting for " + tid, null, error);
      }
    }
    return find(tid).outcome();
  }

  public synchronized String statusOf(String tid) {
    return jobs.containsKey(tid) ? jobs.get(tid).status.name() : "UNKNOWN";
  }

  public synchronized String remoteIdOf(String tid) throws ServiceException {
    return find(tid).opened ? tid : null;
  }

  public synchronized List<String> ids() {
    return List.copyOf(jobs.keySet());
  }

  public synchronized void restart(String tid) throws ServiceException {
    Job job = find(tid).copy();
    if (job.status != Job.Status.FAILED) throw new IllegalRequestException(tid + " has not failed");
    job.status = Job.Status.PENDING;
    job.expiresAt = System.currentTimeMillis() + job.ttlMillis;
    job.failedDeliveries = 0;
    job.restarting = job.opened;
    job.error = job.errorType = job.reason = null;
    save(job);
    send(tid);
  }

  public void end(String tid) throws ServiceException {
    Job job;
    Server server;
    synchronized (this) {
      job = find(tid);
      server = serverOf(job);
      try {
        store.remove(tid);
      } catch (IOException error) {
        throw disable(error);
      }
      jobs.remove(tid);
      notifyAll();
    }
    if (server != null) Delivery.end(job, server);
  }

  public synchronized void reset() {
    disabled = null;
    sendWaiting();
  }

  public synchronized void close() throws DeliveryException {
    senders.shutdownNow();
    disabled = "the job manager has been shut down";
    notifyAll();
    try {
      store.close();
    } catch (IOException error) {
      throw disable(error);
    }
  }

  private void sendWaiting() {
    for (Job job : jobs.values()) if (job.status == Job.Status.PENDING) send(job.tid);
  }

  private void send(String tid) {
    if (sending.add(tid)) senders.execute(() -> attempt(tid, 0));
  }

  /** The network is used outside the lock, so a slow server holds up nobody else. */
  private void attempt(String tid, long waitedMillis) {
    Job before;
    Server server;
    synchronized (this) {
      before = jobs.get(tid);
      if (before == null || before.status != Job.Status.PENDING || disabled != null) {
        sending.remove(tid);
        return;
      }
      Job ahead = jobs.get(before.follows);
      server = ahead == null || ahead.status == Job.Status.DONE ? serverOf(before) : null;
    }
    Job job = before.copy();
    String obstacle = server == null ? "it was still waiting to be sent" : advance(job, server);
    if (obstacle != null && job.retries >= 0 && job.failedDeliveries > job.retries) {
      job.fail("retries", "the retry limit was passed: " + obstacle);
    } else if (obstacle != null && System.currentTimeMillis() > job.expiresAt) {
      job.fail("expired", "the time to live ran out: " + obstacle);
    }
    boolean hasFailed = job.failedDeliveries > before.failedDeliveries;
    boolean hasMoved = !job.isAtSameStep(before);
    long pollMillis = hasMoved ? 0 : Math.min(2 * waitedMillis + 5, LONGEST_POLL_MILLIS);
    long delayMillis = hasFailed && !hasMoved ? backoffMillis : pollMillis;
    synchronized (this) {
      try {
        if ((hasMoved || hasFailed) && jobs.containsKey(tid)) save(job);
      } catch (ServiceException storeIsBroken) {
        // Callers hear of it as a DeliveryException, and a reset takes this step again.
      }
      if (senders.isShutdown()) return;
      senders.schedule(() -> attempt(tid, delayMillis), delayMillis, TimeUnit.MILLISECONDS);
    }
  }

  /** Null if the server answered, and else why it did not. */
  private static String advance(Job job, Server server) {
    try {
      Delivery.advance(job, server);
      return null;
    } catch (Server.Unavailable error) {
      job.failedDeliveries++;
      return error.getMessage();
    }
  }

  private Server serverOf(Job job) {
    return servers.stream().filter(one -> one.identity().equals(job.owner)).findAny().orElse(null);
  }

  private Job find(String tid) throws IllegalRequestException {
    Job job = jobs.get(tid);
    if (job == null) throw new IllegalRequestException("there is no transaction " + tid);
    return job;
  }

  private void save(Job job) throws ServiceException {
    requireEnabled();
    try {
      store.save(job);
    } catch (IOException error) {
      throw disable(error);
    }
    jobs.put(job.tid, job);
    notifyAll();
  }

  private void requireEnabled() throws DeliveryException {
    if (disabled != null) throw new DeliveryException(disabled);
  }

  private DeliveryException disable(IOException cause) {
    disabled = "the job store cannot be written: " + cause;
    notifyAll();
    return new DeliveryException(disabled);
  }

  /** The caller may go on changing its record, and every repeat must send the same. */
  private static Values snapshotOf(IData input) throws ServiceException {
    try {
      return PipelineReader.read(PipelineWriter.write(input).getBytes(UTF_8));
    } catch (IOException error) {
      throw new IllegalRequestException("the input cannot be stored: " + error.getMessage());
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "millrace-job-manager");
    thread.setDaemon(true);
    return thread;
  }
}
