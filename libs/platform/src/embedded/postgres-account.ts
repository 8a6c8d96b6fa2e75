import { chownSync, existsSync, lchownSync, readdirSync, statSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { installedPostgres, runnableFolder } from "./postgres-binaries.ts";
import type { Command } from "./server-process.ts";

const NOBODY = 65_534;

/** How to run one of Postgres's programs on a cluster folder. Postgres refuses to run as root. */
export function postgresCommand(program: string, cluster: string, args: readonly string[]): Command {
  const isRoot = process.getuid?.() === 0;
  const owner = isRoot ? handOver(cluster) : undefined;
  const file = join(runnableFolder(installedPostgres(), owner !== undefined), "bin", program);
  // The child enters the folder while it is still root, so the folders above it may stay closed.
  const data = owner && existsSync("/proc/self/cwd") ? "/proc/self/cwd" : cluster;
  const options = { cwd: cluster, env: { PGDATA: data, LC_ALL: "C", PATH: "/usr/bin:/bin" }, ...owner };
  const passesAsItIs = !isRoot && (program !== "initdb" || hasUserName());
  if (owner || passesAsItIs) return { file, args, options };
  // A root that cannot change user, as in a rootless sandbox, can still appear as another one. So can a user
  // who has only a number, as in many containers, whom initdb would refuse.
  return { file: "unshare", args: ["--user", `--map-user=${NOBODY}`, file, ...args], options };
}

function hasUserName(): boolean {
  try {
    return userInfo().username !== "";
  } catch {
    return false;
  }
}

/** Gives a folder of root's to `nobody`, and leaves any other with its owner. */
function handOver(folder: string): { uid: number; gid: number } | undefined {
  const { uid, gid } = statSync(folder);
  if (uid !== 0) return { uid, gid };
  try {
    for (const entry of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      lchownSync(join(folder, entry), NOBODY, NOBODY);
    }
    chownSync(folder, NOBODY, NOBODY);
    return { uid: NOBODY, gid: NOBODY };
  } catch {
    return undefined;
  }
}
