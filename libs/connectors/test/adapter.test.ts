import { checkCatalog } from "@millrace/check";
import { createCatalog, memoryFiles, openPackage } from "@millrace/packages";
import { eventually } from "@millrace/testing";
import { JavaNumber } from "@millrace/values";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { inspectAdapterService } from "../src/adapter/inspector.ts";
import { adapterService, connectors } from "../src/index.ts";
import { adapterNode, connectionNode, table } from "./support/adapter-nodes.ts";
import { products, withOption } from "./support/databases.ts";
import { failureOf, startConnectors } from "./support/harness.ts";

const [STRING, INTEGER] = ["java.lang.String", "java.lang.Integer"];
const tables = (...rows) => table("tables.", "tableName tableIndexes schemaName catalogName", ...rows);
const orders = tables(["ORDERS", "", "dbo", "AuthorsCatalog"]);
const where = (terms, inputs) => ({
  ...table("where.", "andOr leftParen leftExpr operator rightExpr rightParen", ...terms),
  ...table("where.", "inputField JDBCType", ...inputs),
});
const byId = where([["", "", "ID", "=", "?"]], [["id", "BIGINT"]]);
const counted = { "result.resultField": "rows changed", "result.resultFieldType": INTEGER };
const newOrder = {
  ...orders,
  ...table(
    "update.",
    "column expression",
    ["ID", "?"],
    ["USER", "?"],
    ["PAID", "?"],
    ["PLACED", "getDate()"],
  ),
  ...table("update.", "inputField inputJDBCType", ["id", "BIGINT"], ["user", "NVARCHAR"], ["paid", "BIT"]),
};
const columns = (...rows) =>
  table("select.", "expression outputField JDBCType outputFieldType sortOrder", ...rows);
const withLines = (operator) => ({
  ...tables(["ORDERS", "t1", "<current schema>"], ["ORDER_LINES", "t2", "<current schema>"]),
  ...table("joins.", "leftColumn operator rightColumn", ["t1.ID", operator, "t2.ORDER_ID"]),
  ...columns(["t1.ID", "id", "BIGINT", STRING, "Descend"], ["t2.`QTY` * 2", "twice", "INTEGER", STRING]),
  ...where(
    [
      ["", "", "t1.USER", "LIKE", "?"],
      ["OR", "(", "t1.USER", "=", "'USER?'", ")"],
    ],
    [["pattern", "VARCHAR"]],
  ),
  "select.maxRow": "2",
  "select.resultRowField": "count",
});

const nodes = {
  local: connectionNode("LOCAL_TRANSACTION"),
  plain: connectionNode("NO_TRANSACTION"),
  unconfigured: connectionNode("LOCAL_TRANSACTION"),
  add: adapterNode("Insert", { ...newOrder, ...counted }),
  addMany: adapterNode("BatchInsert", { ...newOrder, "update.batchInputField": ["inputs[].id"] }),
  change: adapterNode("Update", {
    ...orders,
    ...table(
      "update.",
      "column expression inputField inputJDBCType",
      ["TOTAL", "?", "total", "DECIMAL"],
      ["PLACED", "?", "at", "TIMESTAMP"],
    ),
    ...byId,
    ...counted,
  }),
  remove: adapterNode("Delete", { ...orders, ...byId, ...counted }),
  find: adapterNode("Select", {
    ...tables(["ORDERS", "t1"]),
    ...columns(
      ["t1.ID", "id", "BIGINT", "java.lang.Long"],
      ["t1.USER", "user", "NVARCHAR", STRING],
      ["t1.PAID", "paid", "BIT", "java.lang.Boolean"],
      ["t1.PAID", "paidText", "BIT", STRING],
      ["t1.TOTAL", "total", "DECIMAL", "java.lang.Object"],
      ["t1.PLACED", "at", "TIMESTAMP", "java.sql.Timestamp"],
      ["t1.PLACED", "atText", "TIMESTAMP", STRING],
    ),
    ...byId,
  }),
  inner: adapterNode("Select", withLines("=")),
  outer: adapterNode("Select", withLines("=(+)")),
  custom: adapterNode("CustomSQL", {
    sql: "select count(*), '?' from orders where ? is null or id > ?",
    ...table("", "inputField inputJDBCType", ["all", "VARCHAR"], ["above", "BIGINT"]),
    ...table("", "outputField outputFieldType", ["n", INTEGER], ["mark", STRING]),
  }),
  dynamic: adapterNode("DynamicSQL", { sql: "select id from orders ${filter}", sqlOutputField: "sent" }),
  purge: adapterNode("DynamicSQL", { sql: "delete from orders ${filter}", resultRowField: "gone" }),
  split: adapterNode("StoredProcedure", {
    "procedure.procedureName": "SPLIT_PRICE;1",
    ...table(
      "params.",
      "paramName paramInOutType expression",
      ["a", "IN", "?"],
      ["b", "INOUT", "'tea'"],
      ["c", "OUT"],
    ),
    "params.inputField": ["gross"],
    "params.outputField": ["label", "net"],
  }),
  twice: adapterNode("StoredProcedureWithSignature", {
    "procedureSignature.procedureName": "twice",
    ...table(
      "procedureSignature.",
      "colNames colTypes inputFields outputFields",
      ["@r", "RETURN", "", "doubled"],
      ["@n", "IN", "n"],
    ),
  }),
  numbers: adapterNode(
    "StoredProcedureWithSignature",
    {
      "procedureSignature.procedureName": "list_numbers",
      ...table(
        "procedureSignature.",
        "colNames colTypes colJDBCTypes",
        ["top", "IN"],
        ["c", "OUT", "ORACLE CURSOR"],
      ),
    },
    { output: { found: [{ number: "string" }] } },
  ),
  empty: adapterNode("DynamicSQL", {}),
  sap: adapterNode("SyncRFCInvoke", {}, { adapterType: "WmSAP" }),
};

function catalogOf(files) {
  return createCatalog([openPackage("Shop", memoryFiles("Shop", new Map(Object.entries(files))))]);
}

const catalog = catalogOf(
  Object.fromEntries(Object.entries(nodes).map(([name, text]) => [`ns/shop/${name}/node.ndf`, text])),
);
const services = [...catalog.nodeNames()]
  .map((name) => catalog.node(name))
  .filter(({ kind }) => kind === "adapter")
  .map(adapterService);

test("check blocks only what yields no SQL, and warns about pasted text", async () => {
  const abilities = { builtins: connectors, inspectors: { adapter: inspectAdapterService } };
  const report = await checkCatalog(catalog, abilities);
  const namesWhere = (holds) => report.services.filter(holds).map(({ name }) => name);
  expect(namesWhere(({ status }) => status !== "ready")).toEqual(["shop:empty", "shop:sap"]);
  expect(namesWhere(({ missing }) => missing.includes("WmSAP adapter"))).toEqual(["shop:sap"]);
  const pastes = ({ problems }) => problems.some(({ code }) => code === "SQL_FROM_TEXT");
  expect(namesWhere(pastes)).toEqual(["shop:dynamic", "shop:purge"]);
});

test.each([
  ["true", 1],
  ["false", 0],
])("check warns about template tags in SQL when they are turned on: %s", async (flag, warnings) => {
  const flow = `steps:
  - invoke: pub.db:execSQL
    in:
      $dbSQL: { value: "select %value x%" }
      $dbProcessReporterTokens: { value: "${flag}" }`;
  const report = await checkCatalog(catalogOf({ "ns/shop/ask.yaml": flow }), { builtins: connectors });
  expect(report.services[0].problems).toMatchObject(Array(warnings).fill({ code: "SQL_FROM_TEXT" }));
});

describe.each(products)("$name", (product) => {
  let [server, worker] = [];
  const sql = ($dbSQL) => worker.invoke("pub.db:execSQL", { $dbAlias: "shop:plain", $dbSQL });
  const run = async (name, input) => (await worker.invoke(`shop:${name}`, { in: input })).out;
  const ids = async () =>
    (await sql("select id from orders order by id")).results.map(({ id }) => id).join("");
  const add = (id, more) => ["shop:add", { in: { id, user: "ann" }, ...more }];
  const transaction = (verb, transactionName) => [
    `pub.art.transaction:${verb}Transaction`,
    { [`${verb}TransactionInput`]: { transactionName } },
  ];

  beforeAll(async () => {
    server = await product.start();
    const aliases = ["LOCAL", "PLAIN", "OTHER"].map((name) => [`MILLRACE_DB_SHOP_${name}`, server.url]);
    const variables = { ...Object.fromEntries(aliases), MILLRACE_EGRESS: "none" };
    variables.MILLRACE_DB_SHOP_LOOSE = withOption(server.url, "transactionType=NO_TRANSACTION");
    worker = startConnectors(variables, { services, catalog });
    const user = `${product.quote}user${product.quote}`;
    await sql(`create table orders (id bigint primary key, ${user} varchar(20), paid boolean,
      total decimal(30, 2), placed ${product.timestamp})`);
    await sql("create table order_lines (order_id bigint, qty int)");
    await sql("insert into order_lines values (1, 5), (2, 6), (4, 7)");
    for (const routine of product.routines) await sql(routine);
  });
  beforeEach(() => sql("delete from orders"));
  afterAll(async () => {
    await worker?.[Symbol.asyncDispose]();
    await server?.[Symbol.asyncDispose]();
  });

  test("create, read, update and delete, whatever the author's database called things", async () => {
    const id = "9007199254740993";
    const one = { "rows changed": new JavaNumber("Integer", "1") };
    expect(await run("add", { id, user: "o'neil", paid: true })).toEqual(one);
    expect((await run("find", { id })).results).toMatchObject([{ total: null, at: expect.any(Date) }]);
    const at = new Date(2024, 0, 31, 10, 0, 0);
    expect(await run("change", { id, total: "12345678901234567890.10", at })).toEqual(one);
    expect((await run("find", { id })).results).toEqual([
      {
        id: new JavaNumber("Long", id),
        user: "o'neil",
        paid: true,
        paidText: "true",
        total: new JavaNumber("BigDecimal", "12345678901234567890.10"),
        at,
        atText: "2024-01-31 10:00:00.0",
      },
    ]);
    expect((await run("remove", {}))["rows changed"].text).toBe("0");
    expect(await run("remove", { id })).toEqual(one);
    expect(await run("find", { id })).toEqual({ results: [] });
  });

  test("a batch goes in whole or not at all, and joins are filtered, sorted and cut", async () => {
    const inputs = ["ann", "amy", "al", "USER?"].map((user, index) => ({ id: `${index + 1}`, user }));
    await expect(run("addMany", { inputs: [...inputs, { id: "1" }] })).rejects.toThrow(/duplicate/i);
    expect(await run("addMany", { inputs })).toEqual({ updateCount: ["1", "1", "1", "1"] });
    const last = { id: "4", twice: "14" };
    expect(await run("inner", { pattern: "a%" })).toEqual({
      results: [last, { id: "2", twice: "12" }],
      count: "2",
    });
    expect((await run("outer", { pattern: "a%" })).results).toEqual([last, { id: "3", twice: null }]);
  });

  test("CustomSQL binds, and DynamicSQL pastes", async () => {
    await sql("insert into orders (id) values (1), (2)");
    const { results } = await run("custom", { all: "no", above: "1" });
    expect(results).toEqual([{ n: new JavaNumber("Integer", "1"), mark: "?" }]);
    expect(await run("dynamic", { filter: "where id = 2" })).toEqual({
      results: [{ id: "2" }],
      sent: "select id from orders where id = 2",
    });
    expect((await run("dynamic", {})).results).toHaveLength(2);
    await expect(run("purge", {})).rejects.toThrow("Missing Parameter: filter");
    expect(await run("purge", { filter: "where id = 1" })).toEqual({ gone: "1" });
    await expect(run("empty")).rejects.toThrow("holds no statement");
    await expect(run("sap")).rejects.toThrow("WmSAP adapter");
  });

  test("both stored-procedure templates", async () => {
    expect(await run("split", { gross: "10" })).toEqual({ label: "tea?", net: "8.00" });
    expect(await run("twice", { n: "21" })).toEqual({ doubled: "42" });
    expect(await run("numbers", { top: "2" })).toEqual({ found: [{ number: "1" }, { number: "2" }] });
  });

  test("the implicit transaction ends with the call, and other connections commit at once", async () => {
    const steps = (fail) => async (step) => {
      await step(...add("1"));
      await expect(step(...add("1"))).rejects.toThrow(/duplicate/i);
      expect(await ids()).not.toContain("1");
      if (!fail) return;
      await step(...add("2", { $connectionName: "shop:plain" }));
      await step(...add("3", { $connectionName: "shop:loose" }));
      await step(...add("4", { $connectionName: "shop:other" }));
    };
    await expect(worker.call(steps(true))).rejects.toThrow("no two-phase commit");
    expect(await ids()).toBe("23");
    await worker.call(steps(false));
    expect(await ids()).toBe("123");
  });

  test("explicit transactions nest, each on its own", async () => {
    await worker.call(async (step) => {
      await step(...add("1"));
      await step(...transaction("start", "outer"));
      await step(...add("2"));
      const { transactionName } = (await step(...transaction("start"))).startTransactionOutput;
      await step(...add("3"));
      await expect(step(...transaction("commit", "outer"))).rejects.toThrow("must end first");
      await step(...transaction("commit", transactionName));
      expect(await ids()).toBe("3");
      await step(...transaction("rollback", "outer"));
    });
    expect(await ids()).toBe("13");
  });

  test("a call that forgets to commit fails, and keeps nothing", async () => {
    const forgetful = worker.call(async (step) => {
      await step(...add("1"));
      await step(...transaction("start", "order"));
      await step(...add("2"));
    });
    await expect(forgetful).rejects.toThrow('"order" was never committed');
    expect(await ids()).toBe("");
  });

  test("a transaction that passes its timeout is rolled back", async () => {
    const busy = async () => {
      const reply = await worker.invoke("pub.art.connection:getConnectionStatistics", {
        aliasName: "shop:local",
      });
      return reply.connectionStatistics.BusyConnections.text;
    };
    await worker.call(async (step) => {
      await step("pub.art.transaction:setTransactionTimeout", { timeoutSeconds: "1" });
      await step(...transaction("start", "slow"));
      await step(...add("1"));
      await eventually(async () => (await busy()) === "0");
      expect(await failureOf(step(...transaction("commit", "slow")))).toMatchObject({
        message: expect.stringContaining("more than 1 s"),
        retryable: true,
      });
      await step(...transaction("rollback", "slow"));
    });
    expect(await ids()).toBe("");
  });

  test("the target and login come from the configuration", async () => {
    const unconfigured = worker.invoke(...add("1", { $connectionName: "shop:unconfigured" }));
    await expect(unconfigured).rejects.toThrow("set MILLRACE_DB_SHOP_UNCONFIGURED");
    const overrideCredentials = { $dbUser: "nobody", $dbPassword: "x" };
    await expect(run("add", { id: "1", overrideCredentials })).rejects.toThrow("nobody");
  });

  test("connections are listed, disabled and enabled", async () => {
    const art = (name, input) => worker.invoke(`pub.art.connection:${name}`, input);
    const local = { connectionAlias: "shop:local" };
    const [{ adapterTypeName }] = (await worker.invoke("pub.art:listRegisteredAdapters"))
      .registeredAdapterList;
    await art("disableConnection", local);
    await expect(worker.invoke(...add("1"))).rejects.toThrow("is disabled");
    expect((await art("listAdapterConnections", { adapterTypeName })).connectionDataList).toEqual([
      { ...local, packageName: "Shop", connectionState: "disabled" },
      { connectionAlias: "shop:plain", packageName: "Shop", connectionState: "enabled" },
      { connectionAlias: "shop:unconfigured", packageName: "Shop", connectionState: "disabled" },
    ]);
    await art("enableConnection", local);
    expect(await art("queryConnectionState", local)).toMatchObject({
      connectionState: "enabled",
      hasError: false,
    });
    await expect(art("enableConnection", { connectionAlias: "shop:x" })).rejects.toThrow(
      "no connection named",
    );
    const listed = await worker.invoke("pub.art.service:listAdapterServices", { adapterTypeName: "WmSAP" });
    expect(listed.serviceDataList).toEqual([{ serviceNodeName: "shop:sap", packageName: "Shop" }]);
  });
});
