import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** Names one process for good: ids are used again, but not with the same start time. */
export interface ProcessRecord {
  readonly pid: number;
  readonly started: string | undefined;
}

export function recordOf(pid: number): ProcessRecord {
  return { pid, started: startOf(pid) };
}

export function isRunning({ pid, started }: ProcessRecord): boolean {
  return started !== undefined && startOf(pid) === started;
}

/** Undefined when the file is missing, or was cut short by a crash. */
export function readRecord<T extends ProcessRecord = ProcessRecord>(file: string): T | undefined {
  try {
    return JSON.parse(readFileSync(file, "utf8")) as T;
  } catch {
    return undefined;
  }
}

/** Undefined for a process that has ended, even if nobody has reaped it. */
function startOf(pid: number): string | undefined {
  if (!existsSync("/proc/self/stat")) {
    const { stdout } = spawnSync("ps", ["-o", "state=,lstart=", "-p", `${pid}`], { encoding: "utf8" });
    return /^\s*[^Z\s]\S*\s+(.+)/.exec(stdout ?? "")?.[1];
  }
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const [state, ...fields] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return state === "Z" ? undefined : `${bootId()}/${fields[18]}`;
  } catch {
    return undefined;
  }
}

function bootId(): string {
  const file = "/proc/sys/kernel/random/boot_id";
  return existsSync(file) ? readFileSync(file, "utf8").trim() : "";
}
