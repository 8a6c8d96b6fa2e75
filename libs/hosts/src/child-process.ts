import type { ChildProcess } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";

/** The server's own variables hold passwords, which code in packages has no need of. */
export function childEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("MILLRACE_")));
}

export function onLines(stream: Readable, listener: (line: string) => void): void {
  createInterface({ input: stream, crlfDelay: Number.POSITIVE_INFINITY }).on("line", listener);
}

/** Completes "the program …" once the process has ended. */
export function endOf(child: ChildProcess): Promise<string> {
  // A write to a process that has gone fails too, and its end says more.
  child.stdin?.on("error", () => {});
  return new Promise((resolve) => {
    child.once("error", (error) => resolve(`could not be started (${error.message})`));
    child.once("exit", (code, signal) => {
      const ending = signal ? `was ended by ${signal}` : `exited with code ${code}`;
      // Its last words may still be on the way. A process that it started can keep the pipes open for good.
      const patience = setTimeout(resolve, 250, ending);
      child.once("close", () => {
        clearTimeout(patience);
        resolve(ending);
      });
    });
  });
}

/** Ends a process that was started `detached`, with all that it started. */
export function killGroup(child: ChildProcess): void {
  try {
    if (child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
  } catch {
    child.kill("SIGKILL");
  }
}

/** The last lines that a process wrote, for the message when it ends. */
export class LastWords {
  readonly #lines: string[] = [];

  add(line: string): void {
    if (line.trim() !== "" && this.#lines.push(line.slice(0, 300)) > 3) this.#lines.shift();
  }

  clear(): void {
    this.#lines.length = 0;
  }

  toString(): string {
    return this.#lines.length === 0 ? "" : `: ${this.#lines.join(" | ")}`;
  }
}
