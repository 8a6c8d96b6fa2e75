import type { Jobs } from "@millrace/contracts";
import { Acceptor } from "./acceptor.ts";
import { JobAdministrator } from "./administration.ts";
import type { JobContext, JobParts } from "./context.ts";
import { Dispatcher } from "./dispatcher.ts";
import { startHousekeeping } from "./housekeeping.ts";
import { Broker } from "./messaging/broker.ts";
import { Consumers } from "./messaging/consumers.ts";
import { attemptReporter } from "./reporter.ts";
import { TaskScheduler } from "./scheduler/scheduler.ts";
import type { JobSettings } from "./settings.ts";
import { isFinished } from "./store/job.ts";
import { postgresStorage } from "./store/storage.ts";
import { openStore, unsafeSettings } from "./store/store.ts";
import { TransactionManager } from "./transactions.ts";
import { Waiters } from "./waiters.ts";

export interface JobManager extends AsyncDisposable {
  readonly jobs: Jobs;
}

/** Any number of these may share a database. They close in reverse: the ways in first, the waiters last. */
export async function startJobManager(settings: JobSettings, given: JobParts): Promise<JobManager> {
  await using opened = new AsyncDisposableStack();
  const context: JobContext = { ...given, settings, store: await openStore(given.database) };
  const { nats, store, log } = context;
  for (const setting of await unsafeSettings(store))
    log.warn({ setting }, "a setting of Postgres is off, so its crash can lose accepted jobs");

  const report = attemptReporter(context);
  const waiters = opened.use(new Waiters(context));
  const announcer = nats && opened.use((await import("./nats/announcer.ts")).startAnnouncer(context, nats));
  const dispatcher = opened.use(
    new Dispatcher(context, (settlement, { ended, hasListeners }) => {
      const { job, verdict } = settlement;
      report(settlement);
      if (ended || !isFinished(verdict)) return;
      const { status, reason = null, outcome = null, error: lastError = null } = verdict;
      waiters.wake(job.tid, {
        tid: job.tid,
        service: job.service,
        attempts: job.attempts,
        status,
        reason,
        outcome,
        lastError,
      });
      if (hasListeners) announcer?.wake();
    }),
  );
  const acceptor = new Acceptor(context, dispatcher);
  const transactions = new TransactionManager(context, { acceptor, dispatcher, waiters });
  const administrator = new JobAdministrator(context, { acceptor, dispatcher, waiters }, transactions);
  const consumers = opened.use(new Consumers(context));
  const broker = opened.use(new Broker(context, acceptor));
  const scheduler = opened.use(new TaskScheduler(context, acceptor));
  opened.use(startHousekeeping(context, dispatcher));
  if (nats && announcer) {
    const { NatsIntake } = await import("./nats/intake.ts");
    await opened.use(new NatsIntake(context, nats, { acceptor, transactions, announcer })).started;
  }

  const jobs: Jobs = {
    ...postgresStorage(context.store),
    start: (request, options) => transactions.start(request, options),
    submit: (submission, options) => transactions.submit(submission, options),
    invoke: (submission, options) => transactions.invoke(submission, options),
    retrieve: (request, options) => transactions.retrieve(request, options),
    restart: (request) => transactions.restart(request),
    end: (request) => transactions.end(request),
    listJobs: (query) => administrator.listJobs(query),
    showJob: (request) => administrator.showJob(request),
    retryJob: (request) => administrator.retryJob(request),
    cancelJob: (request) => administrator.cancelJob(request),
    publish: (publication, options) => broker.publish(publication, options),
    subscribe: (consumer) => consumers.subscribe(consumer),
    receive: (request, options) => consumers.receive(request, options),
    settle: (request) => consumers.settle(request),
    saveTask: (task) => scheduler.saveTask(task),
    listTasks: (query) => scheduler.listTasks(query),
    changeTask: (request) => scheduler.changeTask(request),
  };
  const resources = opened.move();
  return { jobs, [Symbol.asyncDispose]: () => resources.disposeAsync() };
}
