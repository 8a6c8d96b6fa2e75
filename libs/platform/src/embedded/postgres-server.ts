import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { type Log, messageOf, problemError } from "@millrace/core";
import { secretIn } from "./data-folder.ts";
import { postgresCommand } from "./postgres-account.ts";
import { installedPostgres } from "./postgres-binaries.ts";
import type { ProcessRecord } from "./process-record.ts";
import { type Command, type EmbeddedServer, ServerProcess } from "./server-process.ts";

/** Written once, so that an operator may change them in postgresql.conf. fsync is on by default. */
const defaults = {
  shared_buffers: "32MB",
  max_connections: "100",
  // Spares three worker processes and a launcher.
  io_method: "sync",
  max_logical_replication_workers: "0",
  jit: "off",
  // Containers often have a tiny /dev/shm, and files go away with the folder after a crash.
  dynamic_shared_memory_type: "mmap",
  // The password is 256 random bits, so stretching it would only slow each connection.
  scram_iterations: "1",
  log_checkpoints: "off",
  // The details of an error quote the values of rows.
  log_error_verbosity: "terse",
  timezone: "UTC",
  log_timezone: "UTC",
};

/** Runs Postgres on loopback, behind a password. Its URL is in the file `url`, for pg_dump and psql. */
export async function startEmbeddedPostgres(folder: string, log: Log): Promise<EmbeddedServer> {
  const password = await prepareCluster(folder);
  const cluster = join(folder, "cluster");

  function command(port: number, previous: ProcessRecord | undefined): Command {
    if (previous) removeLockOf(previous, cluster);
    const settings = ["listen_addresses=127.0.0.1", `port=${port}`, "unix_socket_directories="];
    return postgresCommand(
      "postgres",
      cluster,
      settings.flatMap((setting) => ["-c", setting]),
    );
  }

  const ready = /ready to accept connections/;
  const server = new ServerProcess({ name: "Postgres", folder, ready, command }, log);
  await server.start();
  const url = `postgres://millrace:${password}@127.0.0.1:${server.port}/postgres`;
  fs.writeFileSync(join(folder, "url"), `${url}\n`, { mode: 0o600 });
  return { url, process: server, [Symbol.asyncDispose]: () => server.stop() };
}

/** Makes the cluster unless the folder has one, and returns its password. */
export async function prepareCluster(folder: string): Promise<string> {
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const [cluster, passwordFile] = [join(folder, "cluster"), join(folder, "password")];
  if (!fs.existsSync(cluster)) await createCluster(folder, secretIn(passwordFile));

  const missing = [passwordFile, join(cluster, "PG_VERSION")].find((file) => !fs.existsSync(file));
  if (missing) {
    throw problemError("CONFLICT", `the embedded Postgres has lost the file ${missing}`, {
      hint: "restore the data folder from a backup",
    });
  }
  const made = fs.readFileSync(join(cluster, "PG_VERSION"), "utf8").trim();
  const { version } = installedPostgres();
  if (!version.startsWith(`${made}.`)) {
    throw problemError("CONFLICT", `${cluster} is from Postgres ${made}, but this release has ${version}`, {
      hint: "dump it with the release that made it, and restore the dump into a new data folder",
    });
  }
  // A restored backup often has wider permissions than Postgres accepts.
  fs.chmodSync(cluster, 0o700);
  return secretIn(passwordFile);
}

/** Built aside and then renamed, so that a crash never leaves half a cluster. */
async function createCluster(folder: string, password: string): Promise<void> {
  for (const entry of fs.readdirSync(folder).filter((name) => name.startsWith("draft-"))) {
    fs.rmSync(join(folder, entry), { recursive: true, force: true, maxRetries: 10 });
  }
  const draft = fs.mkdtempSync(join(folder, "draft-"));
  const { file, args, options } = postgresCommand("initdb", draft, [
    ...["--username=millrace", "--auth=scram-sha-256", "--pwfile=/dev/stdin"],
    ...["--encoding=UTF8", "--no-locale", "--no-instructions"],
    ...Object.entries(defaults).map(([name, value]) => `--set=${name}=${value}`),
  ]);
  try {
    // The shell makes a pipe that initdb's user may open, and keeps the password out of every argument list.
    await promisify(execFile)("/bin/sh", ["-c", 'echo "$PASSWORD" | "$@"', "sh", file, ...args], {
      ...options,
      env: { ...options?.env, PASSWORD: password },
    });
  } catch (error) {
    const reason = (error as { stderr?: string }).stderr?.trim() || messageOf(error);
    throw problemError("UNAVAILABLE", `the embedded Postgres could not be set up in ${folder}: ${reason}`, {
      hint: "set MILLRACE_DATABASE_URL to use a Postgres of your own",
    });
  }
  fs.renameSync(draft, join(folder, "cluster"));
}

/** Postgres would respect the lock of a dead server whose id now belongs to another process. */
function removeLockOf(ended: ProcessRecord, cluster: string): void {
  const lock = join(cluster, "postmaster.pid");
  if (!fs.existsSync(lock)) return;
  const holder = Number.parseInt(fs.readFileSync(lock, "utf8"), 10);
  if (holder === ended.pid || Number.isNaN(holder)) fs.rmSync(lock, { force: true });
}
