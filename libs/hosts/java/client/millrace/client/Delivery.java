package millrace.client;

import com.wm.app.b2b.client.AccessException;
import com.wm.app.b2b.client.ServiceException;
import com.wm.util.Values;
import java.net.http.HttpRequest;
import java.time.Duration;

/** The exchange with the server's /tx routes. Every step of it is safe to repeat. */
final class Delivery {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private Delivery() {}

  /** Takes one step and notes it in the job, which must be stored before the next. */
  static void advance(Job job, Server server) throws Server.Unavailable {
    String transaction = "/tx/" + job.tid;
    try {
      if (!job.opened) {
        open(job, server);
        job.opened = true;
      } else if (job.restarting) {
        if (send(server, "GET", transaction, null).getString("status").equals("FAILED")) {
          send(server, "POST", transaction + "/restart", null);
        }
        job.restarting = false;
      } else if (!job.accepted) {
        send(server, "POST", transaction + "/invoke/" + job.path, job.input);
        job.accepted = true;
      } else {
        noteOutcome(job, send(server, "GET", transaction, null));
      }
    } catch (Server.Unavailable error) {
      throw error;
    } catch (ServiceException error) {
      job.fail(error instanceof AccessException ? "access" : "refused", error.getMessage());
      job.errorType = error.getErrorType();
    }
  }

  static void end(Job job, Server server) {
    try {
      if (job.opened) send(server, "DELETE", "/tx/" + job.tid, null);
    } catch (ServiceException unreachable) {
      // The server drops the transaction by itself when its retention ends.
    }
  }

  private static void open(Job job, Server server) throws ServiceException {
    long seconds = Math.max(1, (job.expiresAt - System.currentTimeMillis()) / 1000);
    String retries = job.retries < 0 ? "null" : Integer.toString(job.retries);
    String terms =
        "{\"tid\":\"" + job.tid + "\",\"ttlSeconds\":" + seconds + ",\"retries\":" + retries + "}";
    server.send(
        server
            .request("POST", "/tx", null)
            .timeout(PATIENCE)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(terms)));
  }

  private static void noteOutcome(Job job, Values transaction) {
    Job.Status status = Job.Status.valueOf(transaction.getString("status"));
    if (status != Job.Status.DONE && status != Job.Status.FAILED) return;
    Values error = transaction.getValues("error");
    Values response = transaction.getValues("response");
    job.status = status;
    job.reason = transaction.getString("reason");
    job.error = error == null ? null : error.getString("$error");
    job.errorType = error == null ? null : error.getString("$errorType");
    job.result = transaction.containsKey("result") ? transaction.getValues("result") : new Values();
    if (response != null) job.result.put("$response", response.get("body"));
  }

  private static Values send(Server server, String method, String path, Values body)
      throws ServiceException {
    HttpRequest.Builder request = server.request(method, path, body).timeout(PATIENCE);
    return server.send(
        path.contains("/invoke/") ? request.header("Prefer", "respond-async") : request);
  }
}
