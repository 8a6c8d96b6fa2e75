import { Logger, makeWorkerUtils, run } from "graphile-worker";
import { serveRounds } from "./rounds.js";

const connectionString = process.env.DATABASE_URL;
const logger = new Logger(() => () => {});

// The settings behind the figures on its own page about performance.
const worker = {
  concurrentJobs: 24,
  maxPoolSize: 25,
  localQueue: { size: 500 },
  completeJobBatchDelay: 0,
  failJobBatchDelay: 0,
};
const taskList = { step: () => {} };
await run({ connectionString, logger, taskList, preset: { worker } });
const clients = await makeWorkerUtils({ connectionString, logger, maxPoolSize: 10 });

serveRounds(
  (input) => clients.addJob("step", input),
  () =>
    clients.withPgClient(
      async (client) => (await client.query("select from graphile_worker.jobs limit 1")).rowCount === 0,
    ),
);
