import { execFile } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { eventually, tempFolder } from "@millrace/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { millrace, projectRoot } from "../support/command.ts";
import { eachDeployment } from "../support/deployments.ts";
import { administer } from "../support/in-process-command.ts";

const folder = tempFolder();
const yard = join(folder.path, "Yard");
const order = { buyer: 'Zoë "Z"', crates: [{ qty: "2" }, { qty: "3" }] };
const shipped = { count: "5", weight: '125 kg for ZOË "Z"', label: 'für ZOË "Z"' };

beforeAll(async () => {
  const signature = ["--input", "buyer, file, crates: [{qty}]", "--output", "weight"];
  const args = ["generate", "service", "yard.c:weigh", "--lang", "c", "--package", yard, ...signature];
  expect(await millrace(args)).toMatchObject({ code: 0 });
  cpSync(join(projectRoot, "e2e/fixtures/coded/Yard"), yard, { recursive: true });
  await promisify(execFile)("make", ["-C", join(yard, "code/source")]);
});
afterAll(() => folder[Symbol.dispose]());

eachDeployment((server) => {
  beforeAll(() => administer(server.url, "deploy", yard).then(() => {}));

  async function invoke(service, input = {}) {
    const request = { method: "POST", headers: { "content-type": "application/json" } };
    const reply = await server.fetch(`/invoke/${service}`, { ...request, body: JSON.stringify(input) });
    return { status: reply.status, ...(await reply.json()) };
  }

  /** Calls a service that hangs, and kills the process that it hangs in. */
  async function killedDuring(service, input) {
    using notes = tempFolder({ pid: "" });
    const file = join(notes.path, "pid");
    const reply = invoke(service, { ...input, file });
    const pid = await eventually(() => /^\d+(?=\n)/.exec(readFileSync(file, "utf8"))?.[0] ?? false);
    process.kill(Number(pid), "SIGKILL");
    return { pid, reply: await reply };
  }

  test("a flow calls Java and C, which call a flow back, and passes on Java's object and stream", async () => {
    expect(await invoke("yard.flow:ship", order)).toMatchObject({ status: 200, ...shipped });
  });

  test("calls at the same time each get their own answer", async () => {
    const buyers = Array.from({ length: 24 }, (_, index) => `B${index}`);
    const replies = await Promise.all(buyers.map((buyer) => invoke("yard.flow:ship", { ...order, buyer })));
    expect(replies).toMatchObject(
      buyers.map((buyer) => ({ label: `für ${buyer}`, weight: `125 kg for ${buyer}` })),
    );
  });

  test.each([
    ["Java", "two", "java.lang.NumberFormatException", 'For input string: "two"'],
    ["C", "0", "com.wm.app.b2b.server.ServiceException", 'crate 0 holds "0"'],
  ])("a failure in %s has its class and message", async (_language, qty, $errorType, $error) => {
    const reply = await invoke("yard.flow:ship", { ...order, crates: [{ qty }] });
    expect(reply).toMatchObject({ status: 500, $errorType, $error });
  });

  test.each(["Java", "C"])(
    "a flow catches the death of its %s host, and calls it again",
    async (language) => {
      const { reply } = await killedDuring("yard.flow:survive", { ...order, language });
      expect(reply).toMatchObject({ status: 200, caught: expect.stringContaining("SIGKILL"), ...shipped });
    },
  );

  test("a killed JVM fails the call as transient, and the next one runs the startup services again", async () => {
    const { pid, reply } = await killedDuring("yard.jvm:hang");
    expect(reply).toMatchObject({ status: 500, $errorType: "com.wm.app.b2b.server.ISRuntimeException" });
    const status = await invoke("yard.jvm:status");
    expect(status).toMatchObject({ status: 200, gate: "open" });
    expect(status.pid).not.toBe(pid);
  });

  test("a new version of a package is compiled, and runs in the same JVM", async () => {
    const { pid } = await invoke("yard.jvm:status");
    const source = "Yard/code/source/yard/jvm.java";
    using edited = tempFolder();
    cpSync(folder.path, edited.path, { recursive: true });
    edited.write({ [source]: readFileSync(join(folder.path, source), "utf8").replace("für", "pour") });
    await administer(server.url, "deploy", join(edited.path, "Yard"));
    expect(await invoke("yard.flow:ship", order)).toMatchObject({ label: 'pour ZOË "Z"' });
    expect(await invoke("yard.jvm:status")).toMatchObject({ pid, gate: "open" });
  });
});
