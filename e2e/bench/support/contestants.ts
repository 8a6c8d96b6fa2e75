import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "@millrace/testing";
import { startSixProcesses } from "../../support/cluster.ts";
import { projectRoot } from "../../support/command.ts";
import { ADMIN_PASSWORD } from "../../support/server.ts";
import { fixtures, orders, requireReply, send } from "./workloads.ts";

/** A server that has answered an order rightly. */
export interface Contestant extends AsyncDisposable {
  readonly url: string;
  readonly pids: readonly number[];
  /** From the start of the process to that answer. */
  readonly startMs: number;
}

export type Start = () => Promise<Contestant>;

interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
}

async function launch({ command, args, cwd, env }: Launch): Promise<Contestant> {
  const port = `${await freePort(2)}`;
  const url = `http://127.0.0.1:${port}`;
  const began = performance.now();
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, PORT: port, MILLRACE_PORT: port, ...env },
    stdio: "ignore",
  });
  const ended = once(child, "exit");
  const stop = async (): Promise<void> => void (child.kill() && (await ended));
  for (;;) {
    try {
      requireReply(orders, await send(orders, url), command);
      return { url, pids: [child.pid ?? 0], startMs: performance.now() - began, [Symbol.asyncDispose]: stop };
    } catch (error) {
      if (child.exitCode === null && performance.now() - began < 60_000) await sleep(10);
      else return stop().then(() => Promise.reject(error));
    }
  }
}

/** With its embedded Postgres and NATS, in a data folder that is kept from one start to the next. */
export function millrace(data: string, env: Launch["env"] = {}, packages: readonly string[] = []): Start {
  const args = ["serve", "--data", data, ...[fixtures, ...packages].flatMap((path) => ["--packages", path])];
  const command = join(projectRoot, "scripts/millrace");
  return () => launch({ command, args, env: { MILLRACE_ADMIN_PASSWORD: ADMIN_PASSWORD, ...env } });
}

export const sixProcesses: Start = async () => {
  const cluster = await startSixProcesses({ packages: [fixtures] });
  requireReply(orders, await send(orders, cluster.url), "six processes");
  return {
    ...cluster,
    pids: cluster.processes.map(({ running }) => running.process.pid ?? 0),
    startMs: Number.NaN,
  };
};

/** Peers are installed here and nowhere else, so that they are no dependency of the project. */
export function install(peer: string, command: string, args: readonly string[]): string {
  const folder = join(projectRoot, ".tools/bench", peer);
  cpSync(join(import.meta.dirname, "../peers", peer), folder, { recursive: true });
  execFileSync(command, args, { cwd: folder, stdio: ["ignore", 2, 2] });
  return folder;
}

export function nodeRed(): Start {
  const cwd = install("node-red", "npm", ["install", "--no-audit", "--no-fund", "--silent"]);
  const args = ["node_modules/node-red/red.js", "--userDir", ".", "--settings", "./settings.js"];
  return () => launch({ command: process.execPath, args, cwd });
}

export function camel(): Start {
  const cwd = install("camel", "mvn", ["--quiet", "--batch-mode", "compile", "dependency:copy-dependencies"]);
  return () =>
    launch({ command: "java", args: ["-cp", "target/classes:target/dependency/*", "Orders"], cwd });
}
