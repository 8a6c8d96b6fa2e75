import { configurationFrom, openAccess, serverItself } from "@millrace/contracts";
import { problemError, silentLog } from "@millrace/core";
import { createCatalog, memoryFiles, openPackage } from "@millrace/packages";
import { readSettings } from "@millrace/platform";
import { recordFromPlain, recordToPlain } from "@millrace/values";
import { afterEach, expect, test, vi } from "vitest";
import { engineSettings, FlowEngine } from "../src/index.ts";

const packageOf = (name, files) => openPackage(name, memoryFiles(name, new Map(Object.entries(files))));

/** `t:outside` stands for work in the worker. It answers with how often it has been called. */
const outside = { "ns/t/outside.yaml": "kind: java" };

function engineWith(packages, { onRun, flags, access = openAccess } = {}) {
  const [calls, endings, warnings, listeners] = [[], [], [], []];
  const worker = {
    async run({ pipeline }) {
      calls.push(pipeline.getString("what"));
      await onRun?.(calls.length, pipeline);
      return { pipeline: pipeline.set("calls", `${calls.length}`), holds: "connections" };
    },
    endCall: async ({ failed }) => void endings.push(failed),
  };
  const catalog = {
    current: createCatalog(packages),
    onChange: (listener) => listeners.push(listener) && (() => {}),
  };
  const log = { ...silentLog, warn: (_, message) => warnings.push(message) };
  const parts = {
    catalog,
    worker,
    access,
    configuration: configurationFrom({ MILLRACE_GLOBAL_SHOP_URL: "set" }),
    log,
  };
  const engine = new FlowEngine(readSettings(engineSettings, {}, flags), parts);
  const invoke = async (service, input = {}, caller = serverItself) =>
    recordToPlain((await engine.invoke({ service, caller, input: recordFromPlain(input) })).pipeline);
  const deploy = (next) => {
    catalog.current = createCatalog(next);
    for (const listener of listeners) listener(catalog.current);
  };
  return { engine, invoke, deploy, calls, endings, warnings };
}

const withFlows = (files, options) => engineWith([packageOf("T", { ...outside, ...files })], options);

afterEach(() => vi.useRealTimers());

const cached = (policy) =>
  `cache: ${policy}\ninput: {sku: string}\nsteps: [{invoke: "t:outside"}, {map: {price/amount: 5}}]`;

test("a cached result is kept for each input, from when it was stored, however often it is hit", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const { invoke } = withFlows({ "ns/t/price.yaml": cached("{expireMinutes: 10}") });
  const callsFor = async (sku) => (await invoke("t:price", { sku })).calls;
  expect([await callsFor("a"), await callsFor("b"), await callsFor("a")]).toEqual(["1", "2", "1"]);
  await vi.advanceTimersByTimeAsync(9 * 60_000);
  expect(await callsFor("a")).toBe("1");
  await vi.advanceTimersByTimeAsync(60_000);
  expect(await callsFor("a")).toBe("3");
});

test("only a result that was hit often enough is fetched again when it expires", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const { invoke, calls } = withFlows({ "ns/t/price.yaml": cached("{expireMinutes: 1, prefetchHits: 2}") });
  for (const what of ["hot", "hot", "hot", "cold", "cold"]) await invoke("t:price", { what });
  await vi.advanceTimersByTimeAsync(60_000);
  expect(calls).toEqual(["hot", "cold", "hot"]);
  expect((await invoke("t:price", { what: "hot" })).calls).toBe("3");
});

test("a hit hands on neither the first caller's variables nor its later changes", async () => {
  const { invoke } = withFlows({
    "ns/t/price.yaml": cached("{expireMinutes: 1}"),
    "ns/t/caller.yaml": 'steps: [{invoke: "t:price"}, {map: {seen: =price/amount, price/amount: 0}}]',
  });
  await invoke("t:caller", { sku: "a", secret: "mine" });
  expect(await invoke("t:caller", { sku: "a" })).toEqual({
    sku: "a",
    calls: "1",
    price: { amount: "0" },
    seen: "5",
  });
});

test("a transient failure is retried from the original input, and any other is not", async () => {
  const onRun = (count, pipeline) => {
    if (count < 3 || pipeline.has("fatal"))
      throw problemError("SERVICE_FAILED", "down", { retryable: count < 3 });
  };
  const flow = 'retry: {limit: 2, intervalMs: 0}\nsteps: [{map: {what: "%what%!"}}, {invoke: "t:outside"}]';
  const { invoke, calls, endings } = withFlows({ "ns/t/send.yaml": flow }, { onRun });
  await invoke("t:send", { what: "go" });
  expect([calls, endings]).toEqual([
    ["go!", "go!", "go!"],
    [true, true, false],
  ]);
  await expect(invoke("t:send", { fatal: "" })).rejects.toThrow("down");
  expect(calls).toHaveLength(4);
});

test("bad input to the entry service is the request's fault, and to a callee the flow's", async () => {
  const { invoke } = withFlows({
    "ns/t/strict.yaml": "validateInput: true\ninput: {qty: integer}\nsteps: []",
    "ns/t/caller.yaml": 'steps: [{invoke: "t:strict"}]',
  });
  const problemFrom = (service) => invoke(service, { qty: "many" }).catch((error) => error.problem);
  expect(await problemFrom("t:strict")).not.toHaveProperty("service");
  expect(await problemFrom("t:caller")).toMatchObject({
    service: "t:caller",
    message: expect.stringContaining("/qty"),
  });
});

test("a broken service says why, and its neighbours run", async () => {
  const { invoke } = withFlows({ "ns/t/bad.yaml": "steps: [{invok: x}]" });
  await expect(invoke("t:bad")).rejects.toThrow(/t:bad could not be loaded: .*bad\.yaml:1:\d+/);
  expect(await invoke("t:outside")).toEqual({ calls: "1" });
});

test("the server's globals win over a package's defaults", async () => {
  const { invoke } = withFlows({
    "package.yaml": "globals: {shop.url: default, shop.unit: kg}",
    "ns/t/show.yaml": 'steps: [{map: {text: {value: "%shop.url% %shop.unit%", substitute: globals}}}]',
  });
  expect(await invoke("t:show")).toEqual({ text: "set kg" });
});

test("an ACL guards nested calls only where the service asks for it", async () => {
  const access = { ...openAccess, allows: (_, acl) => acl === "Default" };
  const flows = {
    "ns/t/private.yaml": "acl: Internal\nsteps: []",
    "ns/t/guarded.yaml": "acl: Internal\nenforceAcl: true\nsteps: []",
    "ns/t/caller.yaml": 'steps: [{invoke: "t:private"}, {invoke: "t:guarded"}]',
  };
  const { invoke } = withFlows(flows, { access });
  await expect(invoke("t:private", {}, { user: "partner" })).rejects.toThrow(
    "t:private needs the Internal ACL",
  );
  await expect(invoke("t:caller", {}, { user: "partner" })).rejects.toThrow(
    "t:guarded needs the Internal ACL",
  );
});

test("the time limit of a call stops an endless flow", async () => {
  const { invoke } = withFlows(
    { "ns/t/spin.yaml": "steps: [{repeat: forever, while: success, steps: []}]" },
    { flags: { callTimeoutSeconds: "0.05" } },
  );
  await expect(invoke("t:spin")).rejects.toMatchObject({ problem: { code: "TIMED_OUT", service: "t:spin" } });
});

test("startup runs after required packages and before calls, and shutdown when a package leaves", async () => {
  const announcing = (name, settings) => {
    const step = (what) => `steps: [{invoke: "t:outside", in: {what: ${what} ${name}}}]`;
    const files = { [`ns/${name}/up.yaml`]: step("start"), [`ns/${name}/down.yaml`]: step("stop") };
    return packageOf(name, {
      ...files,
      "package.yaml": `startup: ["gone:service", "${name}:up"]\nshutdown: ["${name}:down"]\n${settings}`,
    });
  };
  const [top, base, rest] = [announcing("a", "requires: [b]"), announcing("b", ""), packageOf("T", outside)];
  const { engine, invoke, deploy, calls, warnings } = engineWith([top, base, rest]);
  void engine.startPackages();
  await invoke("a:down");
  expect(calls.splice(0)).toEqual(["start b", "start a", "stop a"]);
  expect(warnings[0]).toMatch(/^the startup service gone:service failed/);

  deploy([announcing("a", ""), base, rest]);
  await engine.startPackages();
  await engine[Symbol.asyncDispose]();
  expect(calls).toEqual(["stop a", "start a", "stop a", "stop b"]);
});
