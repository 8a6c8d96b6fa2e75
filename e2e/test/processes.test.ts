import { join } from "node:path";
import { isPortFree } from "@millrace/platform/embedded";
import { eventually, tempFolder } from "@millrace/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { millrace, projectRoot } from "../support/command.ts";
import { callGrpc } from "../support/grpc.ts";
import { beginRequest } from "../support/raw-http.ts";
import { basicLogin, startOneProcess } from "../support/server.ts";
import { addUser } from "../support/users.ts";

const folder = tempFolder({
  "Cores/package.yaml": "startup: [cores:start]",
  "Cores/ns/cores/start.yaml": "steps:\n  - invoke: pub.flow:debugLog\n    in: { message: Cores starts }",
  "Cores/ns/cores/pid.ts": `import { defineService, field } from "millrace";
    export default defineService({ summary: "", input: {}, output: { pid: field.string("") }, run: () => ({ pid: String(process.pid) }) });`,
  "Cores/ns/cores/recall.yaml": "steps:\n  - invoke: probe:remember\n  - invoke: cores:pid",
});
let server: Awaited<ReturnType<typeof startOneProcess>>;

beforeAll(async () => {
  const packages = [folder.path, join(projectRoot, "e2e/packages/Probe")];
  server = await startOneProcess({ packages, args: ["--processes", "2"] });
});

afterAll(async () => {
  await server?.[Symbol.asyncDispose]();
  folder[Symbol.dispose]();
});

/** On a new connection, which the system gives to either process. */
async function ask(path, headers = { authorization: basicLogin() }) {
  using client = await beginRequest(server.url, `GET ${path}`, headers);
  return JSON.parse((await client.reply).split("\r\n\r\n")[1]);
}

async function answerOfEach(headers?) {
  const answers = new Map();
  await eventually(async () => {
    const answer = await ask("/invoke/cores/recall", headers);
    expect(answer).toHaveProperty("pid");
    return answers.set(Number(answer.pid), answer).size === 2;
  });
  return answers;
}

const furtherPid = async () =>
  [...(await answerOfEach()).keys()].find((pid) => pid !== server.running.process.pid);

test("both processes answer, and startup services run once", async () => {
  await answerOfEach();
  expect(server.output().match(/Cores starts/g)).toHaveLength(1);
  expect(await callGrpc(server.url, "Invoker/Invoke", { service: "probe:echo" })).toMatchObject({
    status: 200,
  });
});

test("a session has the same record in both", async () => {
  const { headers } = await server.fetch("/invoke/probe/remember?note=rye");
  const answers = await answerOfEach({ cookie: headers.get("set-cookie").split(";")[0] });
  expect([...answers.values()].map(({ $session }) => $session)).toEqual([{ note: "rye" }, { note: "rye" }]);
});

test("a change of rights holds in both at once", async () => {
  const { name, authorization } = await addUser(server);
  await answerOfEach({ authorization });
  await server.fetch(`/admin/users/${name}`, { method: "PATCH", body: '{"enabled":false}' });
  const answers = await Promise.all(
    Array.from({ length: 12 }, () => ask("/invoke/cores/pid", { authorization })),
  );
  expect(answers.filter(({ pid }) => pid)).toEqual([]);
});

test("the metrics are those of both, whichever is asked", async () => {
  for (let connection = 0; connection < 12; connection++) {
    using client = await beginRequest(server.url, "GET /metrics");
    const text = await client.reply;
    for (const number of [1, 2])
      expect(text).toContain(`millrace_service_calls_total{process="${number}",service="cores:recall"} `);
    expect(text.match(/^# TYPE millrace_service_calls_total/gm)).toHaveLength(1);
  }
});

test("another server cannot share the port", async () => {
  const { code, stderr } = await millrace(["serve", "--port", new URL(server.url).port, "--processes", "2"], {
    cwd: folder.path,
  });
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining("is already in use") });
});

test("a further process is started again when it dies, and ends when the first is killed", async () => {
  const dead = await furtherPid();
  process.kill(dead, "SIGKILL");
  expect(await furtherPid()).not.toBe(dead);
  server.running.process.kill("SIGKILL");
  await eventually(() => isPortFree(Number(new URL(server.url).port)));
});
