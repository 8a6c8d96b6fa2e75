package millrace.client;

import com.wm.app.b2b.client.AccessException;
import com.wm.app.b2b.client.ServiceException;
import com.wm.app.b2b.client.TXException;
import com.wm.util.Values;

/** One transaction as the client knows it. It is stored whole after every change of state. */
final class Job {
  enum Status {
    NEW,
    PENDING,
    DONE,
    FAILED
  }

  String tid;

  /** The {@link Server#identity} that it goes to. */
  String owner;

  String follows;
  long ttlMillis;
  long expiresAt;

  /** Negative for no limit. */
  int retries;

  int failedDeliveries;
  Status status = Status.NEW;

  /** The service, as {@link Server#pathOf} gives it. */
  String path;

  Values input;

  /** The server knows the transaction, by the same id. */
  boolean opened;

  /** The server has committed the request. */
  boolean accepted;

  /** The server has yet to be told that a FAILED transaction is to run again. */
  boolean restarting;

  Values result;
  String error;
  String errorType;

  /** Why it is FAILED. */
  String reason;

  void fail(String reason, String message) {
    this.status = Status.FAILED;
    this.reason = reason;
    this.error = message;
  }

  Values outcome() throws ServiceException {
    if ("access".equals(reason)) throw new AccessException(error);
    if (status == Status.FAILED && !"refused".equals(reason)) throw new TXException(error, reason);
    if (error != null) throw new ServiceException(error, errorType, null);
    return result;
  }

  boolean isAtSameStep(Job other) {
    return status == other.status
        && accepted == other.accepted
        && restarting == other.restarting
        && opened == other.opened;
  }

  Job copy() {
    return from(toRecord());
  }

  Values toRecord() {
    return new Values(
        new Object[][] {
          {"format", 1},
          {"tid", tid},
          {"owner", owner},
          {"follows", follows},
          {"ttlMillis", ttlMillis},
          {"expiresAt", expiresAt},
          {"retries", retries},
          {"failedDeliveries", failedDeliveries},
          {"status", status.name()},
          {"path", path},
          {"input", input},
          {"opened", opened},
          {"accepted", accepted},
          {"restarting", restarting},
          {"result", result},
          {"error", error},
          {"errorType", errorType},
          {"reason", reason}
        });
  }

  static Job from(Values record) {
    Job job = new Job();
    job.tid = record.getString("tid");
    job.owner = record.getString("owner");
    job.follows = record.getString("follows");
    job.ttlMillis = record.getLong("ttlMillis");
    job.expiresAt = record.getLong("expiresAt");
    job.retries = record.getInt("retries");
    job.failedDeliveries = record.getInt("failedDeliveries");
    job.status = Status.valueOf(record.getString("status"));
    job.path = record.getString("path");
    job.input = record.getValues("input");
    job.opened = record.getBoolean("opened");
    job.accepted = record.getBoolean("accepted");
    job.restarting = record.getBoolean("restarting");
    job.result = record.getValues("result");
    job.error = record.getString("error");
    job.errorType = record.getString("errorType");
    job.reason = record.getString("reason");
    return job;
  }
}
