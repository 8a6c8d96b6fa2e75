import { execFile } from "node:child_process";
import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { silentLog } from "@millrace/core";
import {
  claimDataFolder,
  findNatsServer,
  startEmbeddedNats,
  startEmbeddedPostgres,
} from "@millrace/platform/embedded";
import { openDatabase } from "@millrace/platform/postgres";
import { copyPostgresTemplate, eventually, tempFolder } from "@millrace/testing";
import { expect, test } from "vitest";

const ORDINARY_USER = 65_534;

async function query(url, statement) {
  await using database = openDatabase(url, { log: silentLog });
  return (await database.query(statement)).rows;
}

/** Starts a server in a process that then dies without a word, and without the server hearing of it. */
async function orphan(start) {
  const script = `
    import processes from "node:child_process";
    import { syncBuiltinESMExports } from "node:module";
    const { spawn } = processes;
    const watchdogs = [];
    processes.spawn = (file, ...rest) => {
      const child = spawn(file, ...rest);
      if (file === "/bin/sh") watchdogs.push(child);
      return child;
    };
    syncBuiltinESMExports();
    const { silentLog } = await import("@millrace/core");
    const embedded = await import("@millrace/platform/embedded");
    const server = await embedded.${start};
    for (const watchdog of watchdogs) watchdog.kill("SIGKILL");
    console.log(JSON.stringify({ url: server.url, pid: server.process.pid }));
    process.exit();`;
  return JSON.parse(await runScript(script));
}

async function runScript(script) {
  const options = { cwd: import.meta.dirname };
  return (await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", script], options))
    .stdout;
}

test("a Postgres that has outlived its server is stopped, and its data is kept", async () => {
  using folder = tempFolder();
  await copyPostgresTemplate(folder.path);
  const left = await orphan(`startEmbeddedPostgres(${JSON.stringify(folder.path)}, silentLog)`);
  await query(left.url, "create table kept as select 7 as n");
  await using server = await startEmbeddedPostgres(folder.path, silentLog);
  expect(server.process.pid).not.toBe(left.pid);
  expect(await query(server.url, "select n from kept")).toEqual([{ n: 7 }]);
});

test("a NATS that has outlived its server gives way, and its address stays", async () => {
  using folder = tempFolder();
  const left = await orphan(
    `startEmbeddedNats(embedded.findNatsServer(), ${JSON.stringify(folder.path)}, silentLog)`,
  );
  expect(process.kill(left.pid, 0)).toBe(true);
  await using server = await startEmbeddedNats(findNatsServer(), folder.path, silentLog);
  expect(server.url).toBe(left.url);
});

test("a Postgres that is killed is started again, with what was committed", async () => {
  using folder = tempFolder();
  await copyPostgresTemplate(folder.path);
  await using server = await startEmbeddedPostgres(folder.path, silentLog);
  await query(server.url, "create table kept as select 7 as n");
  const { pid } = server.process;
  process.kill(pid, "SIGKILL");
  await eventually(() => server.process.pid !== pid);
  expect(await eventually(() => query(server.url, "select n from kept"))).toEqual([{ n: 7 }]);
});

test("a user who is not root gets a Postgres of their own", async () => {
  using folder = tempFolder();
  chmodSync(folder.path, 0o777);
  const own = join(folder.path, "postgres");
  const uid = await runScript(`
    import { silentLog } from "@millrace/core";
    import { startEmbeddedPostgres } from "@millrace/platform/embedded";
    if (process.getuid() === 0) {
      process.setgid(${ORDINARY_USER});
      process.setuid(${ORDINARY_USER});
    }
    await using server = await startEmbeddedPostgres(${JSON.stringify(own)}, silentLog);
    console.log(process.getuid());`);
  expect(readFileSync(join(own, "server.log"), "utf8")).toContain("ready to accept connections");
  expect(statSync(join(own, "cluster")).uid).toBe(Number(uid));
  expect(Number(uid)).not.toBe(0);
});

test("a data folder has one server at a time", () => {
  using folder = tempFolder();
  {
    using _first = claimDataFolder(folder.path);
    expect(() => claimDataFolder(folder.path)).toThrow(`in use by process ${process.pid}`);
  }
  using _second = claimDataFolder(folder.path);
});
