import { tempFolder, testPostgres } from "@millrace/testing";
import { afterAll, expect, test } from "vitest";
import { eachOwnDeployment } from "../support/deployments.ts";
import { basicLogin, startOneProcess, type TestServer } from "../support/server.ts";

const packages = tempFolder({
  "Invoices/package.yaml": "globals: { currency: EUR }",
  "Invoices/ns/invoices/next.yaml": `
steps:
  - invoke: pub.storage:get
    in: { storeName: counters, key: invoice, lockMode: EXCLUSIVE }
  - map: { last: "0" }
  - map: { last: =value/last }
    drop: [value]
  - invoke: pub.math:addInts
    in: { num1: =last, num2: "1" }
    out: { number: =value }
    drop: [value]
  - invoke: pub.storage:put
    in: { value/last: =number }
`,
});
afterAll(() => packages[Symbol.dispose]());

type Server = Pick<TestServer, "fetch">;

async function call(server: Server, service: string, input = {}, headers = {}) {
  const answer = await server.fetch(`/invoke/${service}`, {
    method: "POST",
    body: JSON.stringify(input),
    headers: { "content-type": "application/json", ...headers },
  });
  return { status: answer.status, ...(await answer.json()) };
}

test("replicas share what flows store, and it outlasts them", async () => {
  await using postgres = await testPostgres();
  const env = { MILLRACE_DATABASE_URL: await postgres.freshDatabase(), MILLRACE_SECRET_KEY: "k".repeat(32) };
  const start = () => startOneProcess({ packages: [packages.path], env });
  const odd = { storeName: "odd\0", key: `\0\ud800${"k".repeat(10_000)}` };
  {
    await using one = await start();
    await using other = await start();
    const onBoth = (service, input) =>
      Promise.all(Array.from({ length: 20 }, (_, turn) => call(turn % 2 ? one : other, service, input)));

    const numbers = (await onBoth("invoices:next", {})).map(({ number }) => Number(number));
    expect(numbers.sort((a, b) => a - b)).toEqual(numbers.map((_, position) => position + 1));
    const additions = await onBoth("pub.storage:add", { ...odd, value: { a: "b" } });
    expect(additions.filter(({ result }) => result === "true")).toHaveLength(1);

    const waiting = call(one, "pub.sync:wait", { key: "k", time: "30" });
    await call(other, "pub.sync:notify", { key: "k", value: { from: "other" } });
    expect((await waiting).value).toEqual({ from: "other" });
  }
  await using later = await start();
  expect((await call(later, "invoices:next")).number).toBe("21");
  expect((await call(later, "pub.storage:keys", odd)).keys).toEqual([odd.key]);
});

eachOwnDeployment({ packages: [packages.path] }, (server) => {
  test("a lock ends with the call that took it", async () => {
    const entry = { storeName: "s", key: "k", lockMode: "EXCLUSIVE", waitLength: "0" };
    await call(server, "pub.storage:put", { ...entry, value: { n: 1 } });
    for (const _ of [1, 2]) expect((await call(server, "pub.storage:get", entry)).value).toEqual({ n: 1 });
    expect((await call(server, "pub.storage:deleteStore", entry)).count).toBe("1");
  });

  test("flows keep global variables, and a secret is never listed", async () => {
    const globals = (name, input) => call(server, `wm.server.globalvariables:${name}`, input);
    await globals("addGlobalVariable", { key: "token", value: "first", isSecure: "true" });
    expect((await globals("addGlobalVariable", { key: "token", value: "x" })).$error).toContain(
      "already exists",
    );
    await globals("editGlobalVariable", { key: "token", value: "second" });
    expect((await globals("getGlobalVariableValue", { key: "token" })).value).toBe("second");
    expect((await globals("listGlobalVariables", {})).globalVariables).toEqual([
      { key: "currency", value: "EUR", isSecure: "false" },
      { key: "token", value: "*****", isSecure: "true" },
    ]);
    await globals("removeGlobalVariable", { key: "token" });
    expect((await globals("editGlobalVariable", { key: "token", value: "x" })).status).toBe(500);
  });

  test("only an administrator may call those services from outside", async () => {
    const user = JSON.stringify({ name: "dev", password: "a long password", groups: ["Developers"] });
    await server.fetch("/admin/users", {
      method: "POST",
      body: user,
      headers: { "content-type": "application/json" },
    });
    expect((await call(server, "wm.server.access:isUserExists", { name: "dev" })).result).toBe("true");
    const login = { authorization: basicLogin("dev", "a long password") };
    expect((await call(server, "pub.math:addInts", { num1: "1", num2: "1" }, login)).status).toBe(200);
    expect((await call(server, "pub.globalVariable:getGlobalVariable", { key: "k" }, login)).status).toBe(
      403,
    );
  });

  test("a flow assigns an ACL", async () => {
    const anonymously = async () => (await call(server, "invoices:next", {}, { authorization: "" })).status;
    expect(await anonymously()).toBe(401);
    await call(server, "wm.server.access:aclAdd", { aclname: "Open", allowList: ["Anonymous"] });
    await call(server, "wm.server.access:aclAssign", { target: "invoices", acl: "Open" });
    await expect.poll(anonymously, { timeout: 20_000 }).toBe(200);
  });

  test("a flow disables a package, and enables it again", async () => {
    const invoices = { package: "Invoices" };
    expect((await call(server, "wm.server.packages:packageInfo", invoices)).services).toEqual([
      "invoices:next",
    ]);
    await call(server, "pub.packages:disablePackage", invoices);
    expect((await call(server, "wm.server.packages:packageList")).packages).toMatchObject([
      { name: "Invoices", enabled: "false" },
    ]);
    await call(server, "pub.packages:enablePackage", invoices);
    expect((await call(server, "wm.server.packages:getPackageStatus", invoices)).enabled).toBe("true");
    expect((await call(server, "pub.packages:enablePackage", { package: "Nope" })).$error).toContain(
      "no package",
    );
  });
});
