import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, tempFolder } from "@millrace/testing";
import { afterAll, describe, expect, test } from "vitest";
import { millrace, projectRoot } from "../support/command.ts";
import { sharedDeployment } from "../support/deployments.ts";
import { ADMIN_PASSWORD, startOneProcess } from "../support/server.ts";

describe("millrace invoke", () => {
  const server = sharedDeployment("one process");
  const inputs = tempFolder({
    "in.json": '\ufeff{"a": "1", "b": "2"}\r\n',
    "saved.xml": '<Values version="2.0"><value name="a">1</value></Values>',
    "any.xml": "<a>1</a>",
    "bad.json": "{",
  });
  afterAll(() => inputs[Symbol.dispose]());
  const invoke = (...args) =>
    millrace(["invoke", "--packages", join(projectRoot, "e2e/packages/Wire"), ...args], { cwd: inputs.path });

  test.each([
    { args: ["wire:echo", "--input", "in.json", "b=x=y"], prints: { a: "1", b: "x=y" } },
    { args: ["wire:echo", "--input", "saved.xml"], prints: { a: "1" } },
    { args: ["wire:xml", "--input", "any.xml"], prints: { document: { a: "1" } } },
  ])("$args prints the pipeline", async ({ args, prints }) => {
    const { code, stdout } = await invoke(...args);
    expect([code, JSON.parse(stdout)]).toMatchObject([0, prints]);
  });

  test.each([
    { args: ["wire:fail"], code: 1, says: "wire:fail step /1" },
    { args: ["wire:ecko"], code: 1, says: 'did you mean "wire:echo"' },
    { args: ["wire:echo", "--input", "none.json"], code: 2, says: "there is no file none.json" },
    { args: ["wire:echo", "--packages", "none"], code: 2, says: "there is no folder none" },
    { args: ["wire:echo", "--inptu", "x"], code: 2, says: "--input" },
  ])("$args exits with $code and no stack trace", async ({ args, code, says }) => {
    const finished = await invoke(...args);
    expect(finished).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(says) });
    expect(finished.stderr).not.toMatch(/^\s+at /m);
  });

  test("--url calls a server", async () => {
    const env = { MILLRACE_ADMIN_PASSWORD: ADMIN_PASSWORD };
    const { stdout } = await millrace(["invoke", "wire:greet", "name=you", "--url", server.url], { env });
    expect(JSON.parse(stdout).greeting).toBe("Hello you");
  });

  test("--packages runs here whatever MILLRACE_URL says, and does not go with --url", async () => {
    using folder = tempFolder({ "P/ns/p/flow.yaml": "steps: [{map: {says: here}}]" });
    const args = ["invoke", "p:flow", "--packages", folder.path];
    const { stdout } = await millrace(args, { env: { MILLRACE_URL: server.url } });
    expect(JSON.parse(stdout)).toEqual({ says: "here" });
    expect(await millrace([...args, "--url", server.url])).toMatchObject({ code: 2 });
  });
});

test("serve follows flows and scripts as they change, break, appear and go", async () => {
  const flow = (text) => `steps: [{map: {says: ${text}}}]`;
  const script = (text) => `import { defineService, field } from "millrace";
    export default defineService({ summary: "", input: {}, output: { says: field.string("") },
      run() { Promise.reject(new Error("nobody waits for this")); return { says: "${text}" }; } });`;
  using folder = tempFolder({ "P/ns/p/flow.yaml": flow("one"), "P/ns/p/script.ts": script("one") });
  await using server = await startOneProcess({ packages: [folder.path] });
  const answers = (service, expected) =>
    eventually(async () =>
      expect(await (await server.fetch(`/invoke/${service}`)).json()).toMatchObject(expected),
    );
  const write = (file, text) => writeFileSync(join(folder.path, file), text);

  await answers("p:script", { says: "one" });
  write("P/ns/p/script.ts", script("two"));
  await answers("p:script", { says: "two" });
  write("P/ns/p/flow.yaml", "steps: [{mpa: {}}]");
  await answers("p:flow", { $error: expect.stringContaining("P/ns/p/flow.yaml:1:") });
  await answers("p:script", { says: "two" });
  mkdirSync(join(folder.path, "Q/ns/q"), { recursive: true });
  write("Q/ns/q/flow.yaml", flow("new"));
  await answers("q:flow", { says: "new" });
  rmSync(join(folder.path, "Q"), { recursive: true });
  await answers("q:flow", { $errorInfo: { code: "UNKNOWN_SERVICE" } });
});
