import { DBOS } from "@dbos-inc/dbos-sdk";
import { serveRounds } from "./rounds.js";

const workflow = DBOS.registerWorkflow(
  ({ order }) => DBOS.runStep(async () => ({ receipt: order }), { name: "step" }),
  { name: "job" },
);
DBOS.setConfig({
  name: "bench",
  systemDatabaseUrl: process.env.DATABASE_URL,
  systemDatabasePoolSize: 20,
  runAdminServer: false,
  logLevel: "error",
});
await DBOS.launch();

serveRounds(
  (input) => DBOS.startWorkflow(workflow)(input),
  async () => (await DBOS.listWorkflows({ status: "PENDING", limit: 1 })).length === 0,
);
