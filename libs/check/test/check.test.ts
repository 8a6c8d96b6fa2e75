import { problemError } from "@millrace/core";
import { defineService, field } from "@millrace/flow";
import { createCatalog, memoryFiles, openPackage } from "@millrace/packages";
import { describe, expect, test } from "vitest";
import {
  type CheckOptions,
  checkCatalog,
  errorFinding,
  formatHtmlReport,
  formatTextReport,
  unserved,
  warningFinding,
} from "../src/index.ts";

const options = {
  proxy: field.unsupported("There are no proxies.", ["none"]),
  ffSchema: field.string("", { optional: true }),
  retries: field.integer("", { optional: true }),
  auth: field.record("", {
    optional: true,
    fields: { type: field.choice("", ["Basic"], { default: "Basic" }) },
  }),
};
const builtins = [
  "pub.net:send",
  "pub.db:execSQL",
  "pub.xml:documentToXMLString",
  "pub.flow:invokeService",
].map((name) =>
  defineService({
    name,
    summary: "",
    input: options,
    output: {},
    run: () => expect.unreachable("check runs nothing"),
  }),
);

/** Each key is a node of the folder t, or a file's path. */
function packageOf(nodes: Record<string, string>, name = "Shop") {
  const files = Object.entries(nodes).map(
    ([key, text]) => [key.includes(".") ? key : `ns/t/${key}.yaml`, text] as const,
  );
  return openPackage(name, memoryFiles(`/packages/${name}`, new Map(files)));
}

const check = (nodes: Record<string, string>, more: Partial<CheckOptions> = {}) =>
  checkCatalog(createCatalog([packageOf(nodes)]), { builtins, ...more });
const calling = (...names: string[]) => `steps: [${names.map((name) => `{invoke: "${name}"}`)}]`;

async function outline(...args: Parameters<typeof check>) {
  const { services } = await check(...args);
  return Object.fromEntries(
    services.map(({ name, status, missing }) => [name.slice(2), [status, ...missing].join(" ")]),
  );
}

async function checkFlow(steps: string) {
  const [flow] = (await check({ f: `steps: [${steps}]` })).services;
  return flow ?? expect.unreachable();
}

describe("status", () => {
  test("a root cause blocks all that reaches it, also in a circle", async () => {
    expect(
      await outline({
        fine: calling("pub.net:send", "t:fine"),
        a: calling("t:b"),
        b: calling("t:a", "gone:one"),
        top: calling("t:a", "t:torn", "t:fine"),
        torn: "steps: [{invok: x}]",
        doc: "fields: {a: string}",
        callsDoc: calling("t:doc"),
      }),
    ).toEqual({
      fine: "ready",
      a: "blocked gone:one",
      b: "blocked gone:one",
      top: "blocked gone:one t:torn",
      torn: "broken",
      callsDoc: "blocked t:doc",
    });
  });

  test.each([
    ["a disabled step", "{sequence: [{invoke: gone:one}], disabled: true}", []],
    ["a transformer whose output is not used", '{map: {"gone:one()": {in: {a: 1}}}}', []],
    ["a transformer", '{map: {"gone:one()": {out: {a: =b}}}}', ["gone:one"]],
    [
      "a call by constant name",
      "{invoke: pub.flow:invokeService, in: {ifcname: gone, svcname: one}}",
      ["gone:one"],
    ],
    ["a call by computed name", "{invoke: pub.flow:invokeService, in: {ifcname: gone, svcname: =x}}", []],
    ["an unsupported option", "{invoke: pub.net:send, in: {proxy: corp}}", ["pub.net:send with proxy"]],
    ["its harmless value", "{invoke: pub.net:send, in: {proxy: none}}", []],
    ["its empty value", '{invoke: pub.net:send, in: {proxy: ""}}', []],
    ["its disabled entry", "{invoke: pub.net:send, in: {proxy: {value: corp, disabled: true}}}", []],
    [
      "a nested choice that we lack",
      "{invoke: pub.net:send, in: {auth/type: NTLM}}",
      ["pub.net:send with auth/type=NTLM"],
    ],
    [
      "the same in a record",
      "{invoke: pub.net:send, in: {auth: {value: {type: NTLM}}}}",
      ["pub.net:send with auth/type=NTLM"],
    ],
    ["a choice that we have", "{invoke: pub.net:send, in: {auth/type: basic}}", []],
    [
      "an option in a transformer",
      '{map: {"pub.net:send()": {in: {proxy: corp}, out: {a: =b}}}}',
      ["pub.net:send with proxy"],
    ],
    [
      "an option set just before",
      "{map: {p: corp}}, {invoke: pub.net:send, in: {proxy: =p}}",
      ["pub.net:send with proxy"],
    ],
    ["an option that is dropped again", "{map: {proxy: corp}}, {drop: [proxy]}, {invoke: pub.net:send}", []],
    [
      "an option set in another case",
      "{switch: a, cases: [{when: 1, map: {proxy: corp}}, {when: 2, invoke: pub.net:send}]}",
      [],
    ],
  ])("with %s", async (_, steps, missing) => {
    expect(await checkFlow(steps)).toMatchObject({
      status: missing.length > 0 ? "blocked" : "ready",
      missing,
    });
  });

  test("a kind of service that has no inspector is blocked", async () => {
    const xslt = '<Values><value name="svc_type">xsltservice</value></Values>';
    expect(await outline({ j: "kind: java", f: calling("t:j"), "ns/t/x/node.ndf": xslt })).toEqual({
      j: "blocked",
      f: "blocked t:j",
      x: "blocked",
    });
  });

  test("an inspector's calls, needs, errors and failures count; its warnings do not", async () => {
    const answers = {
      ok: { calls: ["pub.net:send"], findings: [warningFinding("SQL_FROM_TEXT", "risky")] },
      calls: { calls: ["gone:one"] },
      needs: { missing: ["com.wm.Lacking"] },
      refuses: { findings: [errorFinding("UNSUPPORTED", "no")] },
    };
    const java = async ({ name }: { name: string }) => {
      if (name === "t:throws") throw problemError("INVALID_DEFINITION", "no source");
      return answers[name.slice(2) as keyof typeof answers];
    };
    const nodes = Object.fromEntries([...Object.keys(answers), "throws"].map((name) => [name, "kind: java"]));
    expect(
      await outline({ ...nodes, f: calling("t:ok", "t:needs", "t:refuses") }, { inspectors: { java } }),
    ).toEqual({
      ok: "ready",
      calls: "blocked gone:one",
      needs: "blocked com.wm.Lacking",
      refuses: "blocked",
      throws: "broken",
      f: "blocked com.wm.Lacking t:refuses",
    });
  });

  test("both of two services with one name are listed, and callers get the first", async () => {
    const catalog = createCatalog([
      packageOf({ f: calling() }, "A"),
      packageOf({ f: calling("gone:one"), g: calling("t:f") }, "B"),
    ]);
    expect((await checkCatalog(catalog, { builtins })).services).toMatchObject([
      { name: "t:f", package: "A", status: "ready", problems: [] },
      {
        name: "t:f",
        package: "B",
        status: "blocked",
        problems: [{ code: "UNKNOWN_SERVICE" }, { code: "CONFLICT" }],
      },
      { name: "t:g", status: "ready" },
    ]);
  });

  test("nothing is ready in a package that is not loaded", async () => {
    const report = await check({ "package.yaml": "requires: [Base]", f: calling() });
    expect(report.services).toMatchObject([{ status: "blocked", missing: ["package Base"] }]);
    expect(report.packages).toMatchObject([
      { problems: [{ severity: "error", message: expect.stringContaining("requires Base") }] },
    ]);
  });
});

test("ranks what is missing by the flows that it alone holds back", async () => {
  const { missing, summary } = await check({
    a: calling("x:often", "x:other"),
    b: calling("t:a"),
    c: calling("t:a"),
    d: calling("x:alone"),
    e: calling("x:often", "x:alone"),
    f: calling(),
  });
  expect(missing).toEqual([
    { name: "x:alone", unblocks: 1, blocks: 2 },
    { name: "x:often", unblocks: 0, blocks: 4 },
    { name: "x:other", unblocks: 0, blocks: 3 },
  ]);
  expect(summary.flows).toEqual({ ready: 1, blocked: 5, broken: 0 });
});

test("an unknown service has its place and the near miss", async () => {
  expect((await checkFlow("{map: {}}, {invoke: pub.net:sned}")).problems).toEqual([
    {
      severity: "error",
      code: "UNKNOWN_SERVICE",
      message: 'no service named "pub.net:sned"',
      hint: 'did you mean "pub.net:send"?',
      step: "/1",
      at: { file: "Shop/ns/t/f.yaml", line: 1, column: 20 },
    },
  ]);
});

test.each([
  ["{exit: nowhere}", "EXIT_TO_NO_LABEL"],
  ["{exit: $loop}", "EXIT_TO_NO_LABEL"],
  ["{label: a, sequence: [{loop: l, steps: [{exit: a}, {exit: $iteration}, {exit: $parent}]}]}", undefined],
  ["{label: a, sequence: [{label: a, sequence: [{exit: a}]}]}", "DUPLICATE_LABEL"],
  ["{switch: a, cases: [{when: 1, map: {}}, {when: 1, map: {}}]}", "DUPLICATE_LABEL"],
  ["{switch: a, cases: [{when: 1, map: {}}, {when: 1, map: {}, disabled: true}]}", undefined],
  ['{switch: a, cases: [{when: "/(/", map: {}}]}', "BAD_EXPRESSION"],
  ['{branch: [{when: "%a% ==", map: {}}, {when: $default, map: {}}]}', "BAD_EXPRESSION"],
  ['{map: {a: {from: b, if: "(%a%"}}}', "BAD_EXPRESSION"],
  ["{repeat: count, steps: []}", "BAD_CONSTANT"],
  ["{invoke: pub.net:send, in: {retries: few}}", "BAD_CONSTANT"],
  ["{invoke: pub.net:send, in: {proxy: =chosen}}", "UNSUPPORTED_OPTION"],
  ["{invoke: pub.xml:documentToXMLString}", "UNESCAPED_XML"],
  ["{invoke: pub.xml:documentToXMLString, in: {encode: true}}", undefined],
  ['{map: {a: "<name>%name%</name>"}}', "UNESCAPED_XML"],
  ['{map: {a: "<name>5% of 10%</name>"}}', undefined],
  [`{invoke: pub.db:execSQL, in: {$dbSQL: "select * from t where a = '%a%'"}}`, "SQL_FROM_TEXT"],
  ["{invoke: pub.db:execSQL, in: {$dbSQL: =text}}", "SQL_FROM_TEXT"],
  ['{map: {sql: "select * from t where a = ?"}}, {invoke: pub.db:execSQL, in: {$dbSQL: =sql}}', undefined],
])("%s is ready, with the warning %s", async (steps, code) => {
  expect(await checkFlow(steps)).toMatchObject({
    status: "ready",
    problems: code ? [{ severity: "warning", code }] : [],
  });
});

test("what is wrong outside services is reported under the package", async () => {
  const nodes = {
    "package.yaml": "startup: t:gone",
    doc: "fields: {a: strng}",
    ws: "kind: webServiceDescriptor",
  };
  const { packages, services } = await check(nodes, {
    otherInspectors: { webServiceDescriptor: unserved("SOAP web services") },
  });
  expect(services).toEqual([]);
  expect(packages[0]?.problems.map(({ severity, message }) => `${severity} ${message}`)).toEqual([
    'warning at startup: no service named "t:gone"',
    'error t:doc: "strng" is not a type',
    "warning t:ws: SOAP web services are not supported",
  ]);
});

test("reports its progress", async () => {
  const steps: string[] = [];
  await check(
    { a: calling(), b: calling() },
    { onProgress: (done, total) => steps.push(`${done}/${total}`) },
  );
  expect(steps).toEqual(["1/2", "2/2"]);
});

test("the summary cuts long lists unless all is asked for", async () => {
  const report = await check(
    Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`f${i}`, calling(`gone:s${i}`)])),
  );
  expect(formatTextReport(report)).toMatch(
    /and 20 more; --all.*Flows: 0 of 30 ready \(0%\), 30 blocked, 0 broken/s,
  );
  expect(formatTextReport(report, { all: true })).toContain("t:f29 needs gone:s29");
});

test("the page stands alone, and a package's text stays text in it", async () => {
  const report = await check({ fine: calling(), f: calling("<script>alert(1)</script>") });
  const page = formatHtmlReport(report, { subject: "<img src=x>", date: new Date(0) });
  expect(page).toContain("1 of 2 flows are ready");
  expect(page).toContain("&lt;script&gt;alert(1)");
  expect(page).not.toMatch(/<script|<img|<link|https?:|NaN|undefined/);
});

test("a definition that a built-in is told to use must exist", async () => {
  const using = (name) => `steps: [{invoke: "pub.net:send", in: {ffSchema: "${name}"}}]`;
  const { services } = await check({
    Order: "fields: {id: string}",
    found: using("t:Order"),
    lost: using("t:Odrer"),
    computed: using("=name"),
  });
  expect(Object.fromEntries(services.map(({ name, missing }) => [name, missing]))).toEqual({
    "t:computed": [],
    "t:found": [],
    "t:lost": ["t:Odrer"],
  });
});
