import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Workload } from "./workloads.ts";

const CONNECTIONS = 32;

export interface Measured {
  readonly perSecond: number;
  readonly p99Ms: number;
}

/** Sends as fast as replies come or, with `perSecond`, at random moments and about that rate. Any error throws. */
export async function applyLoad(
  url: string,
  { path, headers, body }: Workload,
  { seconds, perSecond }: { seconds: number; perSecond?: number },
): Promise<Measured> {
  const args = [
    ...["--threads", "1", "--connections", `${CONNECTIONS}`, "--duration", `${seconds}s`, "--timeout", "30s"],
    ...Object.entries(headers).flatMap(([name, value]) => ["--header", `${name}: ${value}`]),
    ...["--script", join(import.meta.dirname, "load.lua"), url + path],
  ];
  const pauseMs = perSecond ? (1000 * CONNECTIONS) / perSecond : 0;
  const env = { ...process.env, BODY: body, PAUSE_MS: `${pauseMs}` };
  const { stdout } = await promisify(execFile)("wrk", args, { env });
  const measured = JSON.parse(stdout.trim().split("\n").at(-1) ?? "") as Measured & { errors: number };
  if (measured.errors > 0) throw new Error(`${measured.errors} requests to ${url} failed`);
  return measured;
}
