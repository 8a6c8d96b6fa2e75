// `make cluster`: the six services as local processes, on a Postgres and a NATS that are removed afterwards.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { messageOf } from "@millrace/core";
import { startSixProcesses } from "./support/cluster.ts";

const [port = "5555", ...packages] = process.argv.slice(2);
const given = Object.entries(process.env).filter(([name]) => name.startsWith("MILLRACE_"));
const password = process.env.MILLRACE_ADMIN_PASSWORD || randomBytes(12).toString("hex");
const env = { MILLRACE_LOG_FORMAT: "text", ...Object.fromEntries(given), MILLRACE_ADMIN_PASSWORD: password };
const stopped = Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => once(process, signal)));

try {
  await using cluster = await startSixProcesses({ port: Number(port), packages, env });
  process.stderr.write(cluster.output());
  for (const { role, url, running } of cluster.processes) {
    console.log(`${role.padEnd(9)} ${url}  process ${running.process.pid}`);
    running.process.stderr?.on("data", (text: string) => process.stderr.write(text));
  }
  console.log(`NATS      ${cluster.env.MILLRACE_NATS_URL}`);
  console.log(`\nThe password of Administrator is ${password}. Ctrl-C stops everything.`);
  await stopped;
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 1;
}
