import { inspect } from "node:util";
import { silentLog as log } from "@millrace/core";
import { migrate, openDatabase, readMigrations, sqlStateOf } from "@millrace/platform/postgres";
import { eventually, tempFolder, testPostgres } from "@millrace/testing";
import { afterAll, expect, test } from "vitest";

const postgres = await testPostgres();
afterAll(() => postgres[Symbol.asyncDispose]());

const fresh = async () => openDatabase(await postgres.freshDatabase(), { log });
const migrations = ["create table orders (id integer primary key)", "insert into orders values (1)"];

test("replicas that start together run each migration once", async () => {
  await using database = await fresh();
  const counts = await Promise.all([1, 2, 3, 4].map(() => migrate(database, "shop", migrations)));
  expect(counts.sort()).toEqual([0, 0, 0, 2]);
  expect(await migrate(database, "other", ["create table other ()"])).toBe(1);
});

test("a failing migration leaves nothing behind, and a newer database is refused", async () => {
  await using database = await fresh();
  await expect(migrate(database, "shop", [...migrations, "nonsense"])).rejects.toThrow("syntax error");
  expect(await migrate(database, "shop", migrations)).toBe(2);
  await expect(migrate(database, "shop", migrations.slice(0, 1))).rejects.toThrow("from a newer release");
});

test("migrations in a folder must be numbered without gaps", async () => {
  using folder = tempFolder({ "001-a.sql": "a", "002-b.sql": "b" });
  expect(await readMigrations(folder.path)).toEqual(["a", "b"]);
  folder.write({ "004-d.sql": "d" });
  await expect(readMigrations(folder.path)).rejects.toThrow("004-d.sql is out of sequence");
});

test("a transaction never passes for committed after one of its statements failed", async () => {
  await using database = await fresh();
  await migrate(database, "shop", migrations);
  const attempt = database.transaction(async (sql) => {
    await sql.query("insert into orders values (2)");
    await sql
      .query("insert into orders values (1)")
      .catch((error) => expect(sqlStateOf(error)).toBe("23505"));
  });
  await expect(attempt).rejects.toThrow("rolled back");
  expect((await database.query("select id from orders")).rows).toEqual([{ id: 1 }]);
});

test("a crash is a retryable problem without the password, and the pool recovers", async () => {
  await using database = await fresh();
  await migrate(database, "shop", migrations);
  const error = await database
    .transaction(async (sql) => {
      await postgres.crash();
      await eventually(() => sql.query("select 1").then(() => false, Boolean));
      await sql.query("select 1");
    })
    .catch((thrown) => thrown);
  expect(error.problem).toMatchObject({ code: "UNAVAILABLE", retryable: true });
  expect(inspect(error)).not.toContain(new URL(postgres.url).password);

  await postgres.restart();
  expect((await eventually(() => database.query("select id from orders"))).rows).toEqual([{ id: 1 }]);
});

test.each(["postgres://me:hunter2@host:port/db", "mysql://me:hunter2@host/db"])(
  "%s is refused without being quoted",
  (url) => expect(() => openDatabase(url, { log })).toThrow(/^the URL of Postgres(?!.*hunter2)/),
);
