import { Chore } from "./chore.ts";
import type { JobContext } from "./context.ts";
import type { Dispatcher } from "./dispatcher.ts";
import { purgeMailboxes } from "./store/mailboxes.ts";
import { purgeStorage } from "./store/storage.ts";
import { type Backlog, expireJobs, measureBacklog, purgeJobs } from "./store/sweep.ts";

const EXPIRY_MS = 1000;
const BACKLOG_MS = 5000;
const RETENTION_MS = 60_000;

/** Every replica does all of this. Each statement skips the rows that another is working on. */
export function startHousekeeping(context: JobContext, dispatcher: Dispatcher): AsyncDisposable {
  const { store, settings, log, telemetry } = context;
  const { metrics } = telemetry;
  const expired = metrics.counter("millrace_jobs_expired_total", "Jobs whose time to live ran out");
  let backlog: Backlog = { waiting: 0, seconds: 0 };
  metrics.gauge("millrace_jobs_waiting", "Jobs that are ready to run", () => backlog.waiting);
  metrics.gauge(
    "millrace_jobs_wait_seconds",
    "How long the oldest of them has waited",
    () => backlog.seconds,
  );

  const chores = new AsyncDisposableStack();
  chores.use(
    new Chore("expire jobs", EXPIRY_MS, log, async () => {
      const count = await expireJobs(store);
      if (count === 0) return;
      expired.add(count);
      log.warn({ count }, "the time to live of transactions ran out");
      dispatcher.wake();
    }),
  );
  chores.use(
    new Chore("count waiting jobs", BACKLOG_MS, log, async () => {
      backlog = await measureBacklog(store);
    }),
  );
  const retention = new Chore("delete old jobs", RETENTION_MS, log, async () => {
    await purgeJobs(store, "DONE", settings.jobRetentionDays);
    await purgeJobs(store, "FAILED", settings.failedJobRetentionDays);
    await purgeMailboxes(store);
    await purgeStorage(store);
  });
  chores.use(retention).wake();
  return chores;
}
