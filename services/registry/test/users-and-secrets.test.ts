import { testPostgres } from "@millrace/testing";
import { afterAll, describe, expect, test } from "vitest";
import { by, openTestRegistry } from "./support/registry.ts";

const postgres = await testPostgres();
afterAll(() => postgres[Symbol.asyncDispose]());

const admin = (password) => ({ user: "Administrator", password });

describe("Administrator", () => {
  test("gets one password, shown once, when replicas start together", async () => {
    const url = await postgres.freshDatabase();
    const replicas = await Promise.all([1, 2, 3].map(() => openTestRegistry(url)));
    const shown = [...replicas, await openTestRegistry(url)].flatMap((one) => one.shown);
    expect(shown).toHaveLength(1);
    expect(await (await replicas[0].follow()).access.authenticate(admin(shown[0]))).toEqual({
      user: "Administrator",
    });
    expect(JSON.stringify(replicas.map(({ logged }) => logged))).not.toContain(shown[0]);
  });

  test("gets the configured password, and keeps sessions while that stays the same", async () => {
    const url = await postgres.freshDatabase();
    const startWith = async (adminPassword) =>
      (await (await openTestRegistry(url, { settings: { adminPassword } })).follow()).access;
    const [first, again, changed] = [await startWith("one"), await startWith("one"), await startWith("two")];
    expect(again.credentialStamp("Administrator")).toBe(first.credentialStamp("Administrator"));
    await expect(changed.authenticate(admin("one"))).rejects.toThrow("password is wrong");
    expect(await changed.authenticate(admin("two"))).toEqual({ user: "Administrator" });
  });
});

describe("a change to the access rules", async () => {
  const url = await postgres.freshDatabase();
  const password = "long enough";

  test("reaches a replica", async () => {
    const { registry, follow } = await openTestRegistry(await postgres.freshDatabase());
    const { access, refresh } = await follow();
    await registry.addUser({ name: "acme", password, join: ["Partners", "Suspended"], by });
    await registry.putAcl({ name: "Ordering", allow: ["Partners"], deny: ["Suspended"], by });
    await registry.assignAcl({ subject: "shop", acl: "Ordering", by });
    await refresh();
    const acme = await access.authenticate({ user: "acme", password });
    expect([access.assignedAcl("shop.eu:order"), access.allows(acme, "Ordering")]).toEqual([
      "Ordering",
      false,
    ]);
    await registry.changeUser({ name: "acme", leave: ["Suspended"], by });
    await refresh();
    expect(access.allows(acme, "Ordering")).toBe(true);
    await expect(registry.removeAcl({ name: "Ordering", by })).rejects.toThrow("still guards shop");
    expect(JSON.stringify(await registry.accessRules({}))).not.toContain("scrypt");
  });

  test.each([
    { method: "addUser", request: { name: "administrator", password: null }, says: "already a user" },
    { method: "addUser", request: { name: "default", password: null }, says: "already a user" },
    { method: "addUser", request: { name: "a:b", password }, says: "colon" },
    { method: "addUser", request: { name: "a\nb", password }, says: "control characters" },
    { method: "addUser", request: { name: "acme", password: "short" }, says: "8 to 1024 characters" },
    { method: "addUser", request: { name: "acme" }, says: "needs a password" },
    {
      method: "addUser",
      request: { name: "acme", password: null, join: ["Anonymous"] },
      says: "nobody can join",
    },
    { method: "changeUser", request: { name: "nobody", enabled: false }, says: "no user named" },
    { method: "changeUser", request: { name: "Administrator", enabled: false }, says: "must stay" },
    { method: "changeUser", request: { name: "Administrator", password: null }, says: "must stay" },
    {
      method: "changeUser",
      request: { name: "Administrator", leave: ["Administrators"] },
      says: "must stay",
    },
    { method: "removeUser", request: { name: "Administrator" }, says: "cannot be removed" },
    { method: "putAcl", request: { name: "Administrators", allow: [], deny: [] }, says: "cannot be changed" },
    { method: "removeAcl", request: { name: "Default" }, says: "built in" },
    { method: "assignAcl", request: { subject: "shop", acl: "Internl" }, says: "no ACL named" },
    {
      method: "assignAcl",
      request: { subject: "shop.*", acl: "Internal" },
      says: "neither a folder nor a service",
    },
  ])("is refused for $method $request", async ({ method, request, says }) => {
    const { registry } = await openTestRegistry(url);
    const { revision } = await registry.snapshot({});
    await expect(registry[method]({ ...request, by })).rejects.toThrow(says);
    expect(await registry.snapshot({ known: revision })).toBeUndefined();
  });
});

describe("secrets", () => {
  const orders = { kind: "db", name: "orders", value: "postgres://shop:hunter2@db/orders", by };

  test("are in no table, listing or log, and a variable wins over them", async () => {
    const { registry, database, follow, logged } = await openTestRegistry(await postgres.freshDatabase());
    await registry.putEntry(orders);
    await registry.putEntry({ ...orders, name: "stock" });
    const { configuration } = await follow({
      variables: { MILLRACE_DB_STOCK: "postgres://other", MILLRACE_GLOBAL_REGION: "EU" },
    });
    await configuration.setGlobal("api.key", "old", { secret: true });
    await configuration.setGlobal("api.key", "hunter2");
    await configuration.setGlobal("currency", "€");
    await expect(configuration.setGlobal("region", "US")).rejects.toThrow("fixed by MILLRACE_GLOBAL_REGION");

    expect(["Orders", "stock", "none"].map((name) => configuration.alias("db", name))).toEqual([
      orders.value,
      "postgres://other",
      undefined,
    ]);
    expect(configuration.globalNames().map((name) => configuration.global(name))).toEqual(["hunter2", "€"]);
    const listed = await registry.entries({});
    expect(listed.map(({ value }) => value)).toEqual(["postgres://db", "postgres://db", undefined, "€"]);
    const { rows } = await database.query("select key, encode(sealed, 'escape') from registry_entries");
    expect(JSON.stringify([rows, listed, logged])).not.toContain("hunter2");
  });

  test("stay hidden in a listing however the URL is written", async () => {
    const { registry } = await openTestRegistry(await postgres.freshDatabase());
    const urls = [
      "mysql://me:123/hunter2@db/x",
      "jdbc:mysql://db:3306/x?password=hunter2",
      "jdbc:sqlserver://db;password=a@hunter2",
      "sftp://me:a@hunter2@bank",
      "oracle:me/hunter2",
    ];
    for (const [n, value] of urls.entries()) await registry.putEntry({ ...orders, name: `alias${n}`, value });
    const shown = (await registry.entries({})).map(({ value }) => value);
    expect(shown).toEqual(["mysql:", "jdbc:mysql://db:3306", "jdbc:", "sftp://bank", "oracle:"]);
  });

  test("open only with their key and in their row, and move to a new key", async () => {
    const url = await postgres.freshDatabase();
    const [oldKey, newKey] = ["the key that was first", "the key that came later"];
    const aliasWith = async (settings, name = "orders") =>
      (await (await openTestRegistry(url, { settings })).follow()).configuration.alias("db", name);
    const { registry, database } = await openTestRegistry(url, { settings: { secretKey: oldKey } });
    await registry.putEntry(orders);
    await database.query(
      "insert into registry_entries select 'MILLRACE_DB_COPY', kind, 'copy', secret, sealed from registry_entries",
    );

    await expect(aliasWith({ secretKey: oldKey }, "copy")).rejects.toThrow("encrypted with another key");
    await expect(aliasWith({ secretKey: newKey })).rejects.toThrow("encrypted with another key");
    expect(await aliasWith({ secretKey: newKey, previousSecretKey: oldKey })).toBe(orders.value);
    expect(await aliasWith({ secretKey: newKey })).toBe(orders.value);
    await expect(aliasWith({ secretKey: "short" })).rejects.toThrow("at least 16 characters");
  });

  test("the session key is the same for all on one database, and for nobody else", async () => {
    const [url, other] = [await postgres.freshDatabase(), await postgres.freshDatabase()];
    const keyOf = async (database, parts?) =>
      (await (await openTestRegistry(database, parts)).follow()).sessionKey();
    const key = await keyOf(url);
    expect(await keyOf(url, { localKey: () => "another data folder" })).toEqual(key);
    expect(await keyOf(url, { settings: { secretKey: "a key that is not stored" } })).not.toEqual(key);
    expect(await keyOf(other)).not.toEqual(key);
  });
});
