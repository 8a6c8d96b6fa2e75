import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { copyPostgresTemplate, eventually, freePort, tempFolder } from "@millrace/testing";
import { type CommandOptions, type Running, spawnMillrace } from "./command.ts";

export const ADMIN_PASSWORD = "correct horse";

export function basicLogin(user = "Administrator", password = ADMIN_PASSWORD): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`;
}

export interface ServerOptions extends CommandOptions {
  readonly packages?: readonly string[];
  readonly args?: readonly string[];
}

export interface TestServer extends AsyncDisposable {
  readonly url: string;
  /** As Administrator, asking for JSON, unless the headers say otherwise. A header that is "" is left out. */
  fetch(
    path: string,
    init?: Omit<RequestInit, "headers"> & { headers?: Record<string, string> },
  ): Promise<Response>;
  /** The log so far. */
  output(): string;
}

export function clientOf(url: string): TestServer["fetch"] {
  return (path, init) => {
    const headers = Object.entries({
      authorization: basicLogin(),
      accept: "application/json",
      ...init?.headers,
    });
    return fetch(url + path, {
      redirect: "manual",
      ...init,
      headers: headers.filter(([, value]) => value !== ""),
    });
  };
}

/** `millrace serve` as one process, on a free port and with a data folder of its own. */
export async function startOneProcess(
  options: ServerOptions = {},
): Promise<TestServer & { running: Running }> {
  const port = await freePort(2);
  const data = tempFolder({});
  if (!options.env?.MILLRACE_DATABASE_URL) await copyPostgresTemplate(join(data.path, "postgres"));
  const packages = (options.packages ?? []).flatMap((folder) => ["--packages", folder]);
  const args = ["serve", "--port", `${port}`, "--data", data.path, ...packages, ...(options.args ?? [])];
  const running = spawnMillrace(args, {
    ...options,
    env: { MILLRACE_ADMIN_PASSWORD: ADMIN_PASSWORD, ...options.env },
  });
  const url = `http://127.0.0.1:${port}`;
  // fetch would not trust a test's certificate.
  if (args.includes("--https-cert")) await eventually(() => running.output().includes("is ready"));
  else await untilReady(url, running);
  return {
    url,
    running,
    fetch: clientOf(url),
    output: running.output,
    async [Symbol.asyncDispose]() {
      running.process.kill();
      await running.finished;
      data[Symbol.dispose]();
    },
  };
}

export async function untilReady(url: string, { process, output }: Running): Promise<void> {
  while (process.exitCode === null && process.signalCode === null) {
    const answer = await fetch(`${url}/readyz`).catch(() => undefined);
    if (answer?.ok) return;
    await sleep(25);
  }
  throw new Error(`the server ended before it was ready:\n${output()}`);
}

/** The value of one series at /metrics, written as it is there: `name{label="value"}`. */
export async function metricAt(url: string, series: string): Promise<number | undefined> {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split("\n");
  const line = lines.find((candidate) => candidate.startsWith(`${series} `));
  return line === undefined ? undefined : Number(line.slice(series.length));
}
