import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, tempFolder, testPostgres } from "@millrace/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Cluster, startSixProcesses } from "../support/cluster.ts";
import { millrace } from "../support/command.ts";
import { administer } from "../support/in-process-command.ts";

const LEDGER = {
  "Ledger/ns/ledger/sql.yaml": "steps:\n  - invoke: pub.db:execSQL\n    in: { $dbAlias: observer }",
  "Ledger/ns/ledger/begin.yaml": "steps:\n  - invoke: pub.db:startTransaction\n    in: { $dbAlias: books }",
  "Ledger/ns/ledger/commit.yaml": "steps:\n  - invoke: pub.db:commit\n    in: { $dbAlias: books }",
  "Ledger/ns/ledger/post.yaml": `
    steps:
      - invoke: pub.db:execSQL
        in:
          $dbAlias: books
          $dbSQL: insert into entries values (?, txid_current(), pg_backend_pid())
          $dbParamNames: [batch]`,
  "Ledger/ns/ledger/transfer.yaml": `
    steps:
      - invoke: ledger:begin
      - repeat: 3
        while: success
        steps:
          - invoke: ledger:post
      - switch: ending
        cases:
          - { when: commit, invoke: "ledger:commit" }
          - { when: rollback, invoke: "pub.db:rollback" }
          - { when: fail, exit: $flow, message: Changed my mind }`,
};

const opened = new AsyncDisposableStack();
const packages = opened.use(tempFolder(LEDGER)).path;
let cluster: Cluster;
let env: Record<string, string>;

async function invoke(service, input = {}, headers = {}) {
  const request = { method: "POST", headers: { "content-type": "application/json", ...headers } };
  return (await cluster.fetch(`/invoke/${service}`, { ...request, body: JSON.stringify(input) })).json();
}

async function sql($dbSQL) {
  const { results, $error } = await invoke("ledger:sql", { $dbSQL });
  expect($error).toBeUndefined();
  return results;
}

beforeAll(async () => {
  const { url } = opened.use(await testPostgres());
  // With one connection in each pool, a row tells which worker wrote it.
  env = { MILLRACE_DB_BOOKS: url, MILLRACE_DB_OBSERVER: url, MILLRACE_SQL_POOL_SIZE: "1" };
  cluster = opened.use(
    await startSixProcesses({ packages: [packages], replicas: { worker: 2, engine: 2 }, env }),
  );
  await sql(`create table entries (batch text, tx bigint, connection int);
    create table "Order Lines" (id serial primary key, "order" text not null, price numeric(30, 2), "a/b%c%" int)`);
});

afterAll(() => opened.disposeAsync());

describe("with two workers", () => {
  const batches = (prefix) =>
    sql(`select batch, count(*) as rows, count(distinct tx) as transactions from entries
      where batch like '${prefix}%' group by batch order by batch`);
  const whole = (batch) => ({ batch, rows: "3", transactions: "1" });

  test("the steps of a transaction are kept or undone together, on either worker", async () => {
    const calls = ["commit", "rollback", "fail"].flatMap((ending) =>
      [..."01234567"].map((digit) => ({ ending, batch: `call ${ending} ${digit}` })),
    );
    const replies = await Promise.all(calls.map((input) => invoke("ledger:transfer", input)));
    expect(replies.map(({ $error }) => $error)).toEqual(
      calls.map(({ ending }) => (ending === "fail" ? "Changed my mind" : undefined)),
    );
    expect(await batches("call")).toEqual(calls.slice(0, 8).map(({ batch }) => whole(batch)));
    await eventually(async () =>
      expect(
        await sql(
          "select pid from pg_stat_activity where datname = current_database() and state like 'idle in%'",
        ),
      ).toEqual([]),
    );
    expect(await sql("select distinct connection from entries")).toHaveLength(2);
  });

  test("a transaction spans the calls of a session, and is unseen until it commits", async () => {
    const begun = await cluster.fetch("/invoke/ledger:begin");
    const session = { authorization: "", cookie: begun.headers.get("set-cookie").split(";")[0] };
    for (let step = 0; step < 3; step++) await invoke("ledger:post", { batch: "session" }, session);
    expect(await batches("session")).toEqual([]);
    await invoke("ledger:commit", {}, session);
    expect(await batches("session")).toEqual([whole("session")]);
  });
});

describe("generate db", () => {
  const table = ["--table", "order lines"];
  const generate = (name, ...args) =>
    administer(cluster.url, "generate", "db", name, "--alias", "books", ...args);

  test("its services create, read, update and delete", async () => {
    using folder = tempFolder({ "Lines/package.yaml": "version: 1" });
    const target = join(folder.path, "Lines");
    const services = {
      add: [...table, "--operation", "insert"],
      find: table,
      all: [...table, "--all-rows"],
      move: [...table, "--operation", "update", "--set", "order", "--where", "ORDER=from"],
      remove: [...table, "--operation", "delete"],
      dear: [
        "--sql",
        `select id from "Order Lines" where price > ? and "order" not like '%id%?'`,
        "--param",
        "least:decimal",
      ],
      sorted: ["--sql", 'select id from "Order Lines" order by %value order%', "--template-tags"],
    };
    for (const [name, args] of Object.entries(services))
      await generate(`lines:${name}`, ...args, "--package", target);
    await administer(cluster.url, "deploy", target);
    const lines = (name, input) => invoke(`lines:${name}`, input);

    const first = { order: "O'Neil; --", price: "12345678901234567890.10", "a/b%c%": "7" };
    expect(await lines("add", first)).toEqual({ ...first, $updateCount: "1" });
    await lines("add", { order: "B", price: "" });
    expect(await lines("find", { id: "1" })).toEqual({
      id: "1",
      results: [{ id: "1", ...first }],
      $rowCount: "1",
    });
    expect((await lines("dear", { least: "5" })).results).toEqual([{ id: "1" }]);
    expect((await lines("sorted", { order: "id desc" })).results).toEqual([{ id: "2" }, { id: "1" }]);
    expect((await lines("move", { from: "B", order: "C" })).$updateCount).toBe("1");
    expect((await lines("remove", {})).$error).toContain("id");
    expect((await lines("remove", { id: "1", $dbParamValues: ["2"], $dbSQL: "select 1" })).$updateCount).toBe(
      "1",
    );
    expect((await lines("all")).results).toEqual([{ id: "2", order: "C", price: null, "a/b%c%": null }]);

    const report = JSON.parse((await millrace(["check", target, "--json"])).stdout);
    const warned = report.services.flatMap(({ name, problems }) => problems.map(({ code }) => [name, code]));
    expect(warned).toEqual([["lines:sorted", "SQL_FROM_TEXT"]]);

    const alone = await millrace(["generate", "db", "lines:find", "--alias", "books", ...table], { env });
    expect(alone.stdout).toBe(readFileSync(join(target, "ns/lines/find.yaml"), "utf8"));
  });

  test.each([
    [[], "either --table or --sql"],
    [[...table, "--set", "price"], "--set is for an insert or update"],
    [[...table, "--operation", "insert", "--where", "id"], "are for a select, update or delete"],
    [["--table", "nothing"], 'the table "nothing" does not exist'],
    [[...table, "--where", "prize"], 'no column "prize"'],
    [[...table, "--where", "id:WORD"], "not a JDBC type name"],
    [["--table", "entries", "--operation", "delete"], "has no primary key"],
    [[...table, "--operation", "update", "--set", "price", "--where", "price"], "rename one"],
    [["--sql", "select ?, ?", "--param", "a"], "has 2 ? parameters, but 1 are named"],
  ])("refuses %j", (args, words) => expect(generate("a:b", ...args)).rejects.toThrow(words));
});
