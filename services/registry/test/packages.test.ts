import { fixedCatalog } from "@millrace/contracts";
import { silentLog } from "@millrace/core";
import { loadCatalog } from "@millrace/packages";
import { localBus } from "@millrace/platform";
import { openNats } from "@millrace/platform/nats";
import { eventually, tempFolder, testNats, testPostgres } from "@millrace/testing";
import { afterAll, describe, expect, test } from "vitest";
import { by, labelIn, openTestRegistry, packageFiles } from "./support/registry.ts";

const postgres = await testPostgres();
afterAll(() => postgres[Symbol.asyncDispose]());

const fresh = async (parts?) => openTestRegistry(await postgres.freshDatabase(), parts);
const shop = (label, more?) => packageFiles("Shop", label, more);

async function activeIn(registry) {
  return Object.fromEntries((await registry.release({})).active.map(({ name, version }) => [name, version]));
}

describe("versions", () => {
  test("are numbered, kept byte for byte, and cannot be changed", async () => {
    const { registry, deploy, database } = await fresh();
    const jar = Buffer.from([0, 255, 13, 10]);
    await deploy(shop("one", { "code/lib.jar": jar, "pub/empty": "" }), { note: "first" });
    const { activations } = await deploy(shop("two", { "code/lib.jar": jar }));
    expect(activations).toEqual([{ name: "Shop", version: 2, previous: 1 }]);
    expect(await registry.versions({ name: "Shop" })).toMatchObject([
      { version: 2 },
      { version: 1, note: "first", deployedBy: by },
    ]);

    const files = await registry.listFiles({ name: "Shop", version: 1 });
    expect(files.map(({ path }) => path)).toEqual(["code/lib.jar", "ns/shop/version.yaml", "pub/empty"]);
    const contents = await registry.readFiles({ digests: files.map(({ digest }) => digest) });
    expect(contents).toEqual([jar, Buffer.from("# one\nsteps: []"), Buffer.of()]);
    await expect(database.query("update registry_files set content = ''")).rejects.toThrow("never change");
    await expect(registry.versions({ name: "Shoq" })).rejects.toMatchObject({
      problem: { hint: 'did you mean "Shop"?' },
    });
  });

  test("deployments that race through two replicas each get their own number", async () => {
    const url = await postgres.freshDatabase();
    const replicas = await Promise.all([openTestRegistry(url), openTestRegistry(url)]);
    const results = await Promise.all([0, 1, 2, 3, 4, 5].map((n) => replicas[n % 2].deploy(shop(`v${n}`))));
    expect(results.map(({ activations }) => activations[0].version).sort()).toEqual([1, 2, 3, 4, 5, 6]);
    expect(await activeIn(replicas[0].registry)).toEqual({ Shop: 6 });
  });

  test("a rollback skips what was rolled back before, and a repeated deployment", async () => {
    const { registry, deploy } = await fresh();
    const rollBack = () => registry.rollback({ name: "Shop", by });
    await deploy(shop("good"));
    await deploy(shop("bad"));
    await rollBack();
    await deploy(shop("worse"));
    expect((await deploy(shop("worse"))).activations).toEqual([{ name: "Shop", version: 3, previous: 3 }]);
    expect(await rollBack()).toEqual([{ name: "Shop", version: 1, previous: 3 }]);
    await expect(rollBack()).rejects.toThrow("no version of Shop was active before");
    expect(await activeIn(registry)).toEqual({ Shop: 1 });

    await registry.activate({ name: "Shop", version: 2, by });
    await registry.withdraw({ name: "Shop", by });
    expect(await activeIn(registry)).toEqual({});
    expect(await rollBack()).toMatchObject([{ version: 2 }]);
    await expect(registry.activate({ name: "Shop", version: 9, by })).rejects.toThrow(
      "Shop has no version 9",
    );
  });

  test("a rollback without a name undoes the last deployment as a whole", async () => {
    const { registry, deploy } = await fresh();
    await expect(registry.rollback({ by })).rejects.toThrow("nothing has been deployed");
    await deploy({ ...shop("one"), ...packageFiles("Other", "one") });
    await deploy({ ...shop("two"), ...packageFiles("Tax", "one") });
    await registry.rollback({ by });
    expect(await activeIn(registry)).toEqual({ Other: 1, Shop: 1 });
  });
});

describe("the check", () => {
  test.each([
    {
      fault: "a broken flow",
      files: { "ns/shop/bad.yaml": "steps:\n  - invok: a:b" },
      says: "Shop/ns/shop/bad.yaml:2:5",
    },
    { fault: "broken settings", files: { "package.yaml": "dialect: old" }, says: "Shop/package.yaml:1" },
    {
      fault: "a missing requirement",
      files: { "package.yaml": "requires: [Base]" },
      says: "requires Base, which is missing",
    },
  ])("stops $fault, with all that came with it, unless forced", async ({ files, says }) => {
    const { registry, deploy } = await fresh();
    await deploy(shop("one"));
    const next = { ...shop("two", files), ...packageFiles("Tax", "one") };
    await expect(deploy(next)).rejects.toThrow(says);
    expect(await registry.versions({})).toHaveLength(1);
    expect((await deploy(next, { force: true })).warnings.join()).toContain(says);
    expect(await activeIn(registry)).toEqual({ Shop: 2, Tax: 1 });
  });
});

describe("a replica", () => {
  test("hears of changes over NATS", async () => {
    await using nats = await testNats();
    await using registryBus = await openNats(nats.url, silentLog);
    await using replicaBus = await openNats(nats.url, silentLog);
    const { deploy, follow } = await fresh({ bus: registryBus });
    const { catalog } = await follow({ bus: replicaBus });
    await replicaBus.connection.flush();
    await deploy(shop("one"));
    await eventually(() => labelIn(catalog.current, "Shop") === "one");
  });

  test("polls when no announcement comes, and keeps serving while the database is down", async () => {
    const { deploy, follow, logged, shown } = await fresh();
    await deploy(shop("one"));
    const { catalog, access } = await follow({ bus: localBus(), pollMs: 20 });
    await postgres.stop();
    await eventually(() => JSON.stringify(logged).includes("going on with the last copy"));
    expect(labelIn(catalog.current, "Shop")).toBe("one");
    expect(await access.authenticate({ user: "Administrator", password: shown[0] })).toEqual({
      user: "Administrator",
    });

    const latecomer = follow();
    await postgres.restart();
    expect((await latecomer).catalog.current.id).toBe(catalog.current.id);
    await deploy(shop("two"));
    await eventually(() => labelIn(catalog.current, "Shop") === "two");
  });

  test("finds the catalog that a call began on, be it older or newer than its own", async () => {
    const { deploy, follow } = await fresh();
    await deploy(shop("one"));
    const old = (await follow()).catalog.current.id;
    await deploy(shop("two"));
    const { catalog } = await follow({ bus: localBus() });
    await deploy(shop("three"));
    const newer = (await follow()).catalog.current.id;

    const found = await Promise.all([old, newer, "unknown+none"].map((id) => catalog.at(id)));
    expect(found.map((one) => labelIn(one, "Shop"))).toEqual(["one", "three", "two"]);
    expect(catalog.at(old)).toBe(found[0]);
  });

  test("fetches only the files that changed, and keeps the packages that did not", async () => {
    const { registry, deploy, follow } = await fresh();
    const jar = { "code/lib.jar": "large" };
    await deploy({ ...shop("one", jar), ...packageFiles("Tax", "tax") });
    const fetched = [];
    const readFiles = (request) => fetched.push(request.digests.length) && registry.readFiles(request);
    const { catalog, refresh } = await follow({ registry: { ...registry, readFiles } });
    const before = catalog.current;
    await deploy(shop("two", jar));
    await refresh();
    expect(fetched).toEqual([2, 1, 1]);
    expect(catalog.current.package("Tax")).toBe(before.package("Tax"));
    expect([labelIn(before, "Shop"), labelIn(catalog.current, "Shop")]).toEqual(["one", "two"]);
  });

  test("combines deployed packages with those in folders", async () => {
    using folder = tempFolder({
      ...shop("folder"),
      ...packageFiles("Report", "folder", { "package.yaml": "requires: [Tax]" }),
    });
    const { registry, deploy, follow, logged } = await fresh({
      folders: fixedCatalog(loadCatalog([folder.path])),
    });
    const { catalog, refresh } = await follow();
    const labels = () =>
      refresh().then(() => ["Shop", "Report", "Tax"].map((name) => labelIn(catalog.current, name)));
    expect(await labels()).toEqual(["folder", undefined, undefined]);

    await deploy(packageFiles("Tax", "deployed", { "package.yaml": "requires: [Shop]" }));
    await deploy(shop("deployed"));
    expect(await labels()).toEqual(["deployed", "folder", "deployed"]);
    expect(JSON.stringify(logged)).toContain("the deployed package Shop is used");

    await registry.withdraw({ name: "Shop", by });
    await registry.setEnabled({ name: "Shop", enabled: false, by });
    expect(await labels()).toEqual([undefined, undefined, undefined]);
    await registry.setEnabled({ name: "Shop", enabled: true, by });
    expect(await labels()).toEqual(["folder", "folder", "deployed"]);
  });
});
