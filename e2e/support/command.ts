import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";

export const projectRoot = join(import.meta.dirname, "../..");

const BIN = join(projectRoot, "services/cli/bin/millrace.ts");

export interface CommandOptions {
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly cwd?: string;
}

export interface Finished {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Running {
  readonly process: ChildProcess;
  /** Everything that it has written so far. */
  output(): string;
  readonly finished: Promise<Finished>;
}

/** Starts the millrace command, with none of the MILLRACE_ variables of whoever runs the tests. */
export function spawnMillrace(args: readonly string[], { env, cwd }: CommandOptions = {}): Running {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("MILLRACE_"));
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  return watched(child);
}

export function watched(child: ChildProcess): Running {
  const written = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]?.setEncoding("utf8").on("data", (text: string) => {
      written[stream] += text;
    });
  }
  const finished = once(child, "close").then(([code]) => ({ code: code as number | null, ...written }));
  return { process: child, output: () => written.stdout + written.stderr, finished };
}

export function millrace(args: readonly string[], options?: CommandOptions): Promise<Finished> {
  return spawnMillrace(args, options).finished;
}
