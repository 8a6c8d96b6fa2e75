import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, tempFolder } from "@millrace/testing";
import { expect, test } from "vitest";
import { millrace, projectRoot, spawnMillrace } from "../support/command.ts";

test("init makes a package that is ready, passes its tests and takes a recorded one", async () => {
  using folder = tempFolder();
  const run = (...args: string[]) => millrace(args, { cwd: folder.path });
  expect((await run("init", "Order-Desk")).stdout).toContain("/invoke/orderDesk/greet");
  expect(await run("init", "Order-Desk")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("nothing was written"),
  });
  expect(await run("check", "Order-Desk", "--fail-on", "warning")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("1 of 1 ready"),
  });
  expect(await run("record", "orderDesk:greet", "name=Bo", "--name", "greets Bo")).toMatchObject({ code: 0 });

  const { code, stdout } = await run("test", "Order-Desk", "--coverage", "--junit", "out/results.xml");
  expect(stdout).toMatch(/ok {3}greets Bo.*Coverage: 5 of 5 steps.*4 passed, 0 failed, 0 skipped/s);
  expect(code).toBe(0);
  expect(readFileSync(join(folder.path, "out/results.xml"), "utf8")).toContain('tests="4" failures="0"');
});

test("check reports as JSON and as a page, and fails on what is broken only as a summary", async () => {
  using folder = tempFolder({
    "Shop/ns/t/adds.yaml": "steps: [{invoke: pub.math:addInts}, {invoke: t:script}]",
    "Shop/ns/t/script.ts":
      'import { defineService } from "millrace";\nexport default defineService({ summary: "", input: {}, output: {}, run() {} });',
    "Shop/ns/t/proxied.yaml": "steps: [{invoke: pub.client:http, in: {auth/type: NTLM}}]",
    "Shop/ns/t/torn.yaml": "steps: [{invok: a}]",
  });
  const report = await millrace(["check", ".", "--json", "--html"], { cwd: folder.path });
  expect(report.code).toBe(0);
  expect(JSON.parse(report.stdout).services).toMatchObject([
    { name: "t:adds", package: "Shop", type: "flow", status: "ready", missing: [], problems: [] },
    { name: "t:proxied", status: "blocked", missing: ["pub.client:http with auth/type=NTLM"] },
    { name: "t:torn", type: "flow", status: "broken", problems: [{ at: { line: 1, column: 10 } }] },
    { name: "t:script", type: "typescript", status: "ready" },
  ]);
  expect(readFileSync(join(folder.path, "millrace-report.html"), "utf8")).toContain("1 of 3 flows are ready");
  expect(await millrace(["check", folder.path])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Shop/ns/t/torn.yaml:1:10"),
  });
});

test("a package answers the same after it has gone to YAML and back", async () => {
  using folder = tempFolder();
  cpSync(join(projectRoot, "e2e/bench/fixtures"), folder.path, { recursive: true });
  const run = (...args: string[]) => millrace(args, { cwd: folder.path });
  expect(await run("convert", "Orders", "--out", "yaml")).toMatchObject({ code: 0, stderr: "" });
  expect(await run("convert", "yaml", "--out", "xml", "--to", "xml")).toMatchObject({ code: 0, stderr: "" });
  expect(await run("convert", "Orders", "--out", ".")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("nothing was written"),
  });

  const [original, ...copies] = await Promise.all(
    ["Orders", "yaml", "xml"].map((packages) =>
      run("invoke", "bench.orders:acknowledge", "--packages", packages, "--input", "order.xml"),
    ),
  );
  expect(original?.code).toBe(0);
  expect(copies.map(({ stdout }) => stdout)).toEqual([original?.stdout, original?.stdout]);
  expect(
    readFileSync(join(folder.path, "yaml/Orders/ns/bench/orders/acknowledge.yaml"), "utf8").split("\n")
      .length,
  ).toBeLessThan(50);
});

test("test --services runs each service that matches, after the startup services", async () => {
  using folder = tempFolder({
    "Shop/package.yaml": "startup: t:start",
    "Shop/ns/t/start.yaml": "steps: [{invoke: pub.flow:debugLog, in: {message: started}}]",
    "Shop/ns/t/a/shouldFail.yaml": "steps: [{exit: $flow, message: no}]",
    "Shop/ns/t/a/shouldHang.yaml": "steps: [{repeat: forever, while: success, steps: [{map: {a: 1}}]}]",
    "Shop/ns/t/a/shouldLoad.yaml": "stpes: []",
    "Shop/ns/t/a/shouldPass.yaml": "steps: []",
    "Shop/ns/t/a/shouldRecord.yaml": "fields: {}",
    "Shop/ns/t/a/helper.yaml": "steps: []",
  });
  const { code, stdout, stderr } = await millrace([
    "test",
    folder.path,
    "--services",
    "t.*:should*",
    "--json",
    "--case-timeout",
    "2",
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    passed: 1,
    failed: 3,
    skipped: 0,
    cases: [
      { error: { message: "no" } },
      { error: { code: "TIMED_OUT" } },
      { error: { code: "INVALID_DEFINITION" } },
      { name: "t.a:shouldPass", status: "passed" },
    ],
  });
  expect(stderr).toContain("started");
  expect(code).toBe(1);
  expect(await millrace(["test", folder.path])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("there are no tests"),
  });
});

test("test --watch runs again when a flow changes", async () => {
  using folder = tempFolder({
    "ns/t/f.yaml": "steps: [{map: {a: 1}}]",
    "ns/t/f.test.yaml": "tests: [{name: two, output: {a: 2}}]",
  });
  const running = spawnMillrace(["test", folder.path, "--watch"]);
  try {
    await eventually(() => expect(running.output()).toMatch(/0 passed, 1 failed/));
    folder.write({ "ns/t/f.yaml": "steps: [{map: {a: 2}}]" });
    await eventually(() => expect(running.output()).toMatch(/1 passed, 0 failed/));
  } finally {
    running.process.kill();
  }
  expect((await running.finished).code).toBe(0);
});
