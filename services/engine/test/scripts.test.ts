import { configurationFrom, fixedCatalog, openAccess, serverItself } from "@millrace/contracts";
import { silentLog } from "@millrace/core";
import { createCatalog, memoryFiles, openPackage } from "@millrace/packages";
import { readSettings } from "@millrace/platform";
import { recordFromPlain, recordToPlain } from "@millrace/values";
import { expect, test } from "vitest";
import { engineSettings, FlowEngine } from "../src/index.ts";

const IMPORTS = 'import { defineService, field, invoke, transientError } from "millrace";\n';
const script = (run, { before = "", input = "{}", output = "{ out: field.string('') }" } = {}) =>
  `${IMPORTS}${before}\nexport default defineService({ summary: "Does it.", input: ${input}, output: ${output}, run: ${run} });`;

function serving(files) {
  const catalog = createCatalog([openPackage("T", memoryFiles("T", new Map(Object.entries(files))))]);
  const parts = { access: openAccess, configuration: configurationFrom({}), log: silentLog, worker: {} };
  const engine = new FlowEngine(readSettings(engineSettings, {}), {
    ...parts,
    catalog: fixedCatalog(catalog),
  });
  const call = async (service, input = {}) =>
    recordToPlain(
      (await engine.invoke({ service, caller: serverItself, input: recordFromPlain(input) })).pipeline,
    );
  return { call, catalog };
}

test("inputs arrive typed, also inside records, and outputs go back as text", async () => {
  const line = "{ sku: field.string(''), qty: field.integer('', { min: 1 }) }";
  const { call } = serving({
    "ns/t/count.ts": script(
      "({ lines }) => ({ sum: { units: lines.reduce((n: number, l) => n + l.qty, 0) } })",
      {
        input: `{ lines: field.recordListOf('', ${line}) }`,
        output: "{ sum: field.recordOf('', { units: field.integer('') }) }",
      },
    ),
  });
  const lines = (...quantities) => ({ lines: quantities.map((qty) => ({ sku: "A", qty })) });
  expect((await call("t:count", lines("2", "5"))).sum).toEqual({ units: "7" });
  await expect(call("t:count", lines("2", "x"))).rejects.toThrow(
    'lines/qty must be a whole number, but is "x"',
  );
});

test("a script calls flows and built-ins, and a flow calls it", async () => {
  const { call } = serving({
    "ns/t/outer.yaml": 'steps: [{invoke: "t:shout"}]',
    "ns/t/name.yaml": "steps: [{map: {name: rye}}]",
    "ns/t/shout.ts": script(`async (_, caller) => {
      const { name } = await invoke(caller, "t:name");
      return { out: (await invoke(caller, "pub.string:toUpper", { inString: name })).value };
    }`),
  });
  expect(await call("t:outer")).toEqual({ out: "RYE" });
});

test("services of one package share its modules, and may import JSON and Node's own", async () => {
  const before = `import { next } from "../../lib/counter.js"; import rates from "../../lib/rates.json";
    import { basename } from "node:path"; enum Unit { Kg = "kg" }`;
  const source = script("() => ({ out: [next(), rates.vat, basename('a/b'), Unit.Kg].join() })", { before });
  const { call } = serving({
    "lib/counter.ts": "let n = 0; export const next = (): number => ++n;",
    "lib/rates.json": '{"vat": 19}',
    "ns/t/a.ts": source,
    "ns/t/b.ts": Buffer.from(`\ufeff${source.replaceAll("\n", "\r\n")}`, "utf16le"),
  });
  expect([(await call("t:a")).out, (await call("t:b")).out]).toEqual(["1,19,b,kg", "2,19,b,kg"]);
});

test.each([
  { run: "() => { throw new RangeError('too far') }", errorType: "RangeError", retryable: undefined },
  { run: "async () => { throw 'too far' }", errorType: "Error", retryable: undefined },
  {
    run: "() => { throw transientError('too far') }",
    errorType: "com.wm.app.b2b.server.ISRuntimeException",
    retryable: true,
  },
])("what $run throws is the service's failure", async ({ run, errorType, retryable }) => {
  const { call } = serving({
    "ns/t/fail.ts": script(run),
    "ns/t/guard.yaml": 'steps: [{try: [{invoke: "t:fail"}]}, {catch: [{map: {caught: yes}}]}]',
  });
  const { problem } = await call("t:fail").catch((error) => error);
  expect(problem).toMatchObject({ code: "SERVICE_FAILED", message: "too far", errorType });
  expect(problem.retryable).toBe(retryable);
  expect(await call("t:guard")).toEqual({ caught: "yes" });
});

test("endless recursion meets the call depth limit", async () => {
  const { call } = serving({ "ns/t/again.ts": script('(_, caller) => invoke(caller, "t:again")') });
  await expect(call("t:again")).rejects.toThrow(/call depth/);
});

test.each([
  { source: `${IMPORTS}const a = ;`, error: "T/ns/t/bad.ts:2:11: Unexpected token" },
  { source: "export const a = 1;", error: "does not export a service" },
  { source: "export default 5;", error: "does not export a service" },
  { source: script("() => ({})", { before: 'import "./gone.ts";' }), error: "has no file ns/t/gone.ts" },
  { source: script("() => ({})", { before: 'import "../../../x.ts";' }), error: "has no file ../x.ts" },
  { source: script("() => ({})", { before: 'import "left-pad";' }), error: 'cannot import "left-pad"' },
  { source: script("() => ({})", { before: "throw Error('no')" }), error: "bad.ts could not be loaded: no" },
])("a script that cannot load says $error", async ({ source, error }) => {
  await expect(serving({ "ns/t/bad.ts": source }).call("t:bad")).rejects.toThrow(error);
});

test("the signature and the callees are known without running the script", () => {
  const before =
    "throw Error('ran'); const sku = field.string('Which.', { optional: true }); const more = { sku };";
  const { catalog } = serving({
    "ns/t/a.ts": script('(_, c) => invoke(c, "t:other")', { before, input: "{ ...more }", output: "made()" }),
    "ns/t/b.ts": script("() => ({})"),
    "ns/t/b.yaml": "kind: typescript\nstateless: true\ninput: {id: string}",
  });
  const [a, b] = [catalog.node("t:a"), catalog.node("t:b")];
  expect(a).toMatchObject({ comment: "Does it.", signature: { output: { fields: [] } } });
  expect(a.signature.input.fields).toMatchObject([{ name: "sku", comment: "Which.", optional: true }]);
  expect(recordToPlain(a.definition)).toEqual({ calls: ["t:other"] });
  expect(b).toMatchObject({
    settings: { stateless: true },
    signature: { input: { fields: [{ name: "id" }] }, output: { fields: [{ name: "out" }] } },
  });
});
