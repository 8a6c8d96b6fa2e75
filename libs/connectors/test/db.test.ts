import { rendererCapability } from "@millrace/contracts";
import { eventually } from "@millrace/testing";
import { JavaNumber } from "@millrace/values";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { products, withOption } from "./support/databases.ts";
import { cancelledOn, failureOf, newSession, startConnectors } from "./support/harness.ts";
import { droppingServer, faultyProxy, hangingServer, refusingServer } from "./support/sockets.ts";

describe.each(products)("$name", (product) => {
  const $dbAlias = "shop";
  const items = { $dbAlias, $dbTable: "items" };
  let [server, worker] = [];
  const start = (variables = {}) =>
    startConnectors({ MILLRACE_DB_SHOP: server.url, MILLRACE_EGRESS: "none", ...variables });
  const statement = ($dbSQL, ...$dbParamValues) => ({ $dbAlias, $dbSQL, $dbParamValues });
  const sql = (...words) => worker.invoke("pub.db:execSQL", statement(...words));
  const names = async () =>
    (await sql("select name from items order by name")).results.map(({ name }) => name);
  const add = (name) => ["pub.db:execSQL", statement("insert into items (name) values (?)", name)];
  const count = async (query) => Number((await sql(query)).results[0].n);
  // MariaDB refreshes its list of transactions only when nobody has asked for 0.1 s.
  const noTransactions = () =>
    eventually(async () => (await count(product.transactions)) === 0, { intervalMs: 120 });
  const through = ({ port }) => Object.assign(new URL(server.url), { port }).href;

  beforeAll(async () => {
    server = await product.start();
    worker = start();
    await sql(`create table items (id ${product.serial} primary key, name varchar(40) not null unique,
      price decimal(30, 10), stock bigint, seen ${product.timestamp}, day date, photo ${product.bytes},
      sold boolean, weight float4)`);
    for (const routine of product.routines) await sql(routine);
  });
  beforeEach(() => sql("delete from items"));
  afterAll(async () => {
    await worker?.[Symbol.asyncDispose]();
    await server?.[Symbol.asyncDispose]();
  });

  describe("rows", () => {
    test("values come back exactly as they went in, and can be searched for", async () => {
      const row = {
        name: "Zoë's \\ 😀 ?",
        price: "12345678901234567890.0123456789",
        stock: "9007199254740993",
        seen: "2024-03-31 02:30:00.000123",
        day: "1999-12-31",
        photo: Buffer.from([0, 255, 39]),
      };
      const twin = { name: "twin", price: "12345678901234567890.0123456788", stock: "9007199254740992" };
      await worker.invoke("pub.db:insert", { ...items, $data: [{ ...row, weight: "1.1" }, twin] });
      for (const [column, value] of Object.entries(row)) {
        const found = await worker.invoke("pub.db:query", { ...items, $data: { [column]: value } });
        expect(found.results, column).toMatchObject([{ ...row, weight: "1.1", sold: null }]);
      }
      expect((await sql("select * from items where weight > 1")).results).toMatchObject([row]);
    });

    test("dates, numbers and booleans are bound as what they are", async () => {
      const seen = new Date(2024, 0, 31, 23, 59, 58, 125);
      const $data = { name: "a", seen, day: seen, stock: JavaNumber.long(7), sold: "true", price: "" };
      await worker.invoke("pub.db:insert", { ...items, $data });
      const { results } = await sql("select * from items where sold = ?", true);
      expect(results).toMatchObject([{ day: "2024-01-31", stock: "7", price: null }]);
      expect(results[0].seen).toMatch(/^2024-01-31 23:59:58\.1250*$/);
    });

    test("update and delete meet their criteria, in any letter case, and count rows", async () => {
      await worker.invoke("pub.db:insert", { ...items, $data: [{ name: "a", stock: "1" }, { name: "b" }] });
      const change = { $dbAlias, $dbTable: "ITEMS", $criteria: { Stock: null }, $set: { STOCK: "2" } };
      expect(await worker.invoke("pub.db:update", change)).toMatchObject({ $updateCount: "1" });
      const same = { ...items, $criteria: { name: "b" }, $set: { stock: "2" } };
      expect(await worker.invoke("pub.db:update", same)).toMatchObject({ $updateCount: "1" });
      const removed = await worker.invoke("pub.db:delete", { ...items, $data: { stock: "1" } });
      expect([removed.$updateCount, await names()]).toEqual(["1", ["b"]]);
      await worker.invoke("pub.db:delete", items);
      expect(await worker.invoke("pub.db:query", items)).toMatchObject({ results: [], $rowCount: "0" });
    });

    test("users' text stays text, in values and in names", async () => {
      const odd = `a${product.quote}; b?`;
      const quoted = product.quote + odd.replaceAll(product.quote, product.quote.repeat(2)) + product.quote;
      await sql(`create table ${quoted} (${quoted} text)`);
      const table = { $dbAlias, $dbTable: odd, $data: { [odd]: "x' or '1'='1" } };
      await worker.invoke("pub.db:insert", table);
      expect((await worker.invoke("pub.db:query", table)).results).toEqual([table.$data]);
      const remove = ($data) => worker.invoke("pub.db:delete", { ...items, $data });
      await expect(remove({ "1=1 or name": "a" })).rejects.toThrow('has no column "1=1 or name"');
      await expect(remove({ id: "1 or 1=1" })).rejects.toThrow("id must be a number");
      await expect(worker.invoke("pub.db:query", { $dbAlias, $dbTable: "items;" })).rejects.toThrow(
        "not exist",
      );
    });

    test.each([
      { $dbRollbackOnFail: "false", kept: ["a", "b"] },
      { $dbRollbackOnFail: "true", kept: [] },
    ])("a refused row, with rollback $$dbRollbackOnFail", async ({ $dbRollbackOnFail, kept }) => {
      const input = { ...items, $dbRollbackOnFail, $data: [{ name: "a" }, { name: "a" }, { name: "b" }] };
      expect(await worker.invoke("pub.db:insert", input)).toMatchObject({
        $insertCount: `${kept.length}`,
        $failCount: "1",
        $errors: [expect.stringMatching(/^row 2: .*duplicate/i)],
      });
      expect(await names()).toEqual(kept);

      await sql("delete from items");
      await worker.call(async (step) => {
        await step("pub.db:startTransaction", { $dbAlias });
        await step(...add("z"));
        await step("pub.db:insert", input);
        await step("pub.db:commit", { $dbAlias });
      });
      expect(await names()).toEqual([...kept, "z"]);
    });

    test("a browser's fields are the columns", async () => {
      const client = { flow: "" };
      await worker.invoke("pub.db:insert", { ...items, Name: "a", NameList: ["a"], _submit: "Go" }, client);
      await worker.invoke("pub.db:insert", { ...items, name: "b", leftover: "x" });
      expect((await worker.invoke("pub.db:query", { ...items, name: "a" }, client)).$rowCount).toBe("1");
      const misspelt = await failureOf(worker.invoke("pub.db:delete", { ...items, nme: "a" }, client));
      expect(misspelt.hint).toContain("name");
      await worker.invoke("pub.db:delete", { ...items, stock: "" }, client);
      expect(await names()).toEqual(["a", "b"]);
    });
  });

  describe("statements", () => {
    test("parameters come by name or path, with types, and not from quotes or comments", async () => {
      const result = await worker.invoke("pub.db:execSQL", {
        $dbAlias,
        $dbSQL:
          "select '?' as mark, /* ? */ concat('%', ?) as word, ? * 2 as n, {d '2024-01-31'} as day limit ?",
        $dbParamNames: ["word", "order/total", "top"],
        $dbParamTypes: ["varchar", "decimal", "integer"],
        word: "it's",
        order: { total: "1.25" },
        top: "1",
      });
      expect(result.results).toMatchObject([{ mark: "?", word: "%it's", day: "2024-01-31" }]);
      expect(Number(result.results[0].n)).toBe(2.5);
      expect(result.paramsAsStrings).toEqual(["it's", "1.25", "1"]);
      await expect(sql("select ?, ?", "a")).rejects.toThrow("has 2 ? parameters, but 1 values");
    });

    test("template tags work only when asked for", async () => {
      const renderTemplate = async ({ template }) => ({ body: template.text.replace("%value x%", "made") });
      worker.capabilities.provide(rendererCapability, { renderTemplate });
      const ask = (flag) =>
        worker.invoke("pub.db:execSQL", {
          ...statement("select '%value x%' as x"),
          $dbProcessReporterTokens: flag,
        });
      expect((await ask(undefined)).results).toEqual([{ x: "%value x%" }]);
      expect((await ask("true")).results).toEqual([{ x: "made" }]);
    });

    test("a call's steps share a connection, and the next call inherits nothing", async () => {
      await using single = start({ MILLRACE_SQL_POOL_SIZE: "1" });
      const { results } = await single.call(async (step) => {
        await step("pub.db:execSQL", statement("create temporary table scratch (n int)"));
        await step(...add("a"));
        await step("pub.db:execSQL", statement("select * from scratch"));
        await step("pub.db:execSQL", statement("begin"));
        await step(...add("b"));
        return step("pub.db:execSQL", statement(`select name from items where id = ${product.lastKey}`));
      });
      expect(results).toEqual([{ name: "b" }]);
      await expect(single.invoke("pub.db:execSQL", statement("select * from scratch"))).rejects.toThrow(
        "scratch",
      );
      expect(await names()).toEqual(["a"]);
    });

    test("procedures and functions give outputs, values and rows", async () => {
      const call = ($dbProc, $data, more) =>
        worker.invoke("pub.db:call", { $dbAlias, $dbProc, $data, ...more });
      expect(await call("SPLIT_PRICE", { Label: "tea", gross: "12500000000000000001.25" })).toMatchObject({
        net: "10000000000000000001.00",
        label: "tea?",
      });
      expect((await call("twice", { n: "4503599627370497" })).RETURN_VALUE).toBe("9007199254740994");
      expect((await call("twice", { any: "2" }, { $dbParamsByOrder: "true" })).RETURN_VALUE).toBe("4");
      expect((await call("twice", { p1: "3" }, { $dbProcSig: [{ name: "p1" }] })).RETURN_VALUE).toBe("6");
      expect(await call("list_numbers", { top: "2" })).toMatchObject({
        results: [{ n: "1" }, { n: "2" }],
        rowCount: "2",
      });
      await expect(call("twice", { m: "1" })).rejects.toThrow("does not fit twice(n)");
      await expect(call("thrice")).rejects.toThrow('"thrice" does not exist');
    });

    test("a drafted statement leaves generated columns out, finds the key, and runs", async () => {
      const draft = (input) =>
        worker.invoke("millrace.db:draftStatement", { $dbAlias, table: "ITEMS", ...input });
      const insert = await draft({ operation: "insert" });
      const columns = ["name", "price", "stock", "seen", "day", "photo", "sold", "weight"];
      expect(insert.parameters.map(({ name }) => name)).toEqual(columns);
      await sql(insert.sql, "rye", ...Array(7).fill(null));
      const [{ id }] = (await sql((await draft({ allRows: "true" })).sql)).results;
      await sql((await draft({ operation: "update", set: ["name"] })).sql, "oat", id);
      expect(await names()).toEqual(["oat"]);
    });

    test("metadata has JDBC's fields", async () => {
      const ask = (service, input) => worker.invoke(`pub.db:${service}`, { $dbAlias, ...input });
      const tables = await ask("getTables", { $dbTableNamePattern: "IT_M%" });
      expect(tables).toMatchObject({ items: { TABLE_TYPE: "TABLE" }, $dbMessage: "1 table found" });
      expect(await ask("getTables", { $dbTableTypeList: ["VIEW"] })).not.toHaveProperty("items");
      expect(await ask("getTableInfo", { ...items, $dbColumnNamePattern: "%i%" })).toMatchObject({
        id: { IS_AUTOINCREMENT: "YES", IS_NULLABLE: "NO", DATA_TYPE: "4" },
        price: { COLUMN_SIZE: "30", DECIMAL_DIGITS: "10", ORDINAL_POSITION: "3" },
        $dbMessage: "3 columns found",
      });
      expect(await ask("getProcs", {})).toMatchObject({
        twice: { PROCEDURE_TYPE: "2" },
        split_price: { PROCEDURE_TYPE: "1" },
      });
      expect(await ask("getProcInfo", { $dbProc: "split_price" })).toMatchObject({
        gross: { COLUMN_TYPE: "1" },
        label: { COLUMN_TYPE: "2" },
        net: { COLUMN_TYPE: "4", ORDINAL_POSITION: "3" },
      });
    });
  });

  describe("transactions", () => {
    const begin = ["pub.db:startTransaction", { $dbAlias }];

    test.each([
      ["commit", ["a", "b"]],
      ["rollback", []],
      ["clearTransaction", []],
      ["close", []],
      ["closeAll", []],
    ])(
      "one that spans a session's calls, and survives a failed statement, ends with %s",
      async (end, kept) => {
        await using session = newSession();
        const invoke = (service, input) => worker.invoke(service, input, { session });
        await invoke(...begin);
        await expect(invoke(...begin)).rejects.toThrow("already in progress");
        await invoke(...add("a"));
        expect(await failureOf(invoke(...add("a")))).toMatchObject({ retryable: false });
        await invoke(...add("b"));
        expect(await names()).toEqual([]);
        await invoke(`pub.db:${end}`, { $dbAlias });
        expect(await names()).toEqual(kept);
        await expect(invoke("pub.db:commit", { $dbAlias })).rejects.toThrow("no transaction");
      },
    );

    test.each(["fails", "forgets it"])("one whose call %s is rolled back", async (how) => {
      await using session = newSession();
      const steps = async (step) => {
        await step(...begin);
        await step(...add("a"));
        if (how === "fails") await step("pub.db:execSQL", statement("nonsense"));
      };
      await Promise.allSettled([worker.call(steps, how === "fails" ? { session } : {})]);
      await noTransactions();
      expect(await names()).toEqual([]);
    });

    test.each([
      { when: "stays idle", variables: { MILLRACE_TRANSACTION_IDLE_SECONDS: "0.05" } },
      { when: "holds the last connection", variables: { MILLRACE_SQL_POOL_SIZE: "1" } },
    ])("one that $when is rolled back, and its session is told", async ({ variables }) => {
      await using own = start(variables);
      await using session = newSession();
      await own.call((step) => step(...begin).then(() => step(...add("a"))), { session });
      await own.invoke(...add("a"));
      const problem = await failureOf(own.invoke(...add("b"), { session }));
      expect(problem).toMatchObject({ message: expect.stringContaining("rolled back"), retryable: true });
      await own.invoke(...add("c"), { session });
      expect(await names()).toEqual(["a", "c"]);
    });

    test("the loser of a deadlock cannot commit the rest of its work", async () => {
      await sql("insert into items (name) values ('a'), ('b')");
      const locked = [Promise.withResolvers(), Promise.withResolvers()];
      const lock = (name) => statement("update items set stock = 1 where name = ?", name);
      const outcomes = await Promise.allSettled(
        [0, 1].map((own) =>
          worker.call(async (step) => {
            await step(...begin);
            await step("pub.db:execSQL", lock("ab"[own]));
            locked[own].resolve();
            await locked[1 - own].promise;
            await Promise.allSettled([step("pub.db:execSQL", lock("ba"[own]))]);
            await step(...add(`by ${own}`));
            await step("pub.db:commit", { $dbAlias });
          }),
        ),
      );
      expect(outcomes.flatMap(({ reason }) => reason?.problem ?? [])).toMatchObject([
        { retryable: true, message: expect.stringMatching(/rolled back.*deadlock/i) },
      ]);
      expect(await names()).toHaveLength(3);
    });

    test("a handle works for its session alone, until it is closed", async () => {
      await using session = newSession();
      const { username, password, host, pathname } = new URL(server.url);
      const login = { $dbUser: username, $dbPass: decodeURIComponent(password) };
      const address = { $dbURL: `${product.jdbc}://${host}${pathname}`, ...login };
      const { $dbConnection } = await worker.invoke("pub.db:connect", address, { session });
      const query = (input, options) =>
        worker.invoke("pub.db:query", { $dbTable: "items", ...input }, options);
      expect((await query({ $dbConnection }, { session })).results).toEqual([]);
      expect((await query({}, { session })).results).toEqual([]);
      await expect(query({ $dbConnection })).rejects.toThrow("belongs to another");
      await worker.invoke("pub.db:close", { $dbConnection }, { session });
      await expect(query({ $dbConnection }, { session })).rejects.toThrow("is closed");

      const refused = await failureOf(worker.invoke("pub.db:connect", { ...address, $dbPass: "wrong" }));
      expect(refused).toMatchObject({ message: expect.stringMatching(/password/), retryable: false });
    });
  });

  describe("faults", () => {
    test.each([
      ["refuses", refusingServer, /ECONNREFUSED/],
      ["hangs", hangingServer, /timed out/],
      ["drops the connection", droppingServer, /closed|terminated|RESET/],
    ])("a server that %s fails as transient", async (_, startServer, words) => {
      await using faulty = await startServer();
      await using own = start({ MILLRACE_DB_SHOP: through(faulty), MILLRACE_CONNECT_TIMEOUT_SECONDS: "0.3" });
      const problem = await failureOf(own.invoke(...add("a")));
      expect(problem).toMatchObject({ message: expect.stringMatching(words), retryable: true });
    });

    test.each(["hang", "drop"])("after a %s in a transaction, nothing of it is committed", async (fault) => {
      await using proxy = await faultyProxy(new URL(server.url).port);
      await using own = start({ MILLRACE_DB_SHOP: through(proxy), MILLRACE_REMOTE_TIMEOUT_SECONDS: "1" });
      await own.call(async (step) => {
        await step("pub.db:startTransaction", { $dbAlias });
        await step(...add("a"));
        proxy.onNextRequest(fault);
        expect((await failureOf(step(...add("b")))).retryable).toBe(true);
        await expect(step(...add("c"))).rejects.toThrow("rolled back");
        await expect(step("pub.db:commit", { $dbAlias })).rejects.toThrow("rolled back");
        await step(...add("d"));
      });
      expect(await names()).toEqual(["d"]);
    });

    test("a cancelled statement stops on the server too", async () => {
      const cancellation = cancelledOn(eventually(async () => (await count(product.sleepers)) === 1));
      const problem = await failureOf(
        worker.invoke("pub.db:execSQL", statement(product.sleep), { cancellation }),
      );
      expect(problem.code).toBe("CANCELLED");
      await eventually(async () => (await count(product.sleepers)) === 0);
    });

    test("a result past the size limit is refused, and the pool carries on", async () => {
      await using own = start({ MILLRACE_MAX_TRANSFER_BYTES: "1000", MILLRACE_SQL_POOL_SIZE: "1" });
      const repeat = (times) => own.invoke("pub.db:execSQL", statement(`select repeat('x', ${times}) as x`));
      await expect(repeat(1001)).rejects.toThrow("size limit of 1000");
      expect((await repeat(2)).results).toEqual([{ x: "xx" }]);
    });

    test("a URL from a flow is under the egress rule, and an alias needs a URL", async () => {
      await using other = await hangingServer();
      await expect(worker.invoke("pub.db:connect", { $dbURL: through(other) })).rejects.toThrow(
        "MILLRACE_EGRESS",
      );
      expect(other.connections()).toBe(0);
      await expect(worker.invoke("pub.db:connect", { $dbAlias: "a.b" })).rejects.toThrow("MILLRACE_DB_A_B");
    });

    test("TLS is used when the URL asks for it, or the connection fails", async () => {
      const connect = async (url, variables) => {
        await using own = start({ MILLRACE_DB_SHOP: url, ...variables });
        return (await own.invoke("pub.db:execSQL", statement("show status like 'Ssl_version'"))).results;
      };
      const verified = withOption(server.url, "sslmode=verify-full");
      if (!server.certFile) return await expect(connect(verified)).rejects.toThrow("does not support SSL");
      const trust = { MILLRACE_TRUSTED_CERTIFICATES: server.certFile };
      const secure = [{ Value: expect.stringContaining("TLS") }];
      expect(await connect(withOption(server.url, "sslmode=require"))).toMatchObject(secure);
      expect(await connect(verified.replace("127.0.0.1", "localhost"), trust)).toMatchObject(secure);
      await expect(connect(verified)).rejects.toThrow("self-signed");
      await expect(connect(verified, trust)).rejects.toThrow("altnames");
    });
  });
});
