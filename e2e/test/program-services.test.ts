import { checkHere } from "@millrace/cli/check";
import { problemOf } from "@millrace/core";
import { loadCatalog } from "@millrace/packages";
import { tempFolder } from "@millrace/testing";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { type LocalServices, servicesIn } from "../support/without-server.ts";

const shell = (script, rest = "") =>
  `kind: program\ncommand: ${JSON.stringify(["sh", "-c", script])}\n${rest}`;

const FAILURES = [
  { does: "exits", script: "echo out of paper >&2; exit 4", says: /exited with code 4.*out of paper/ },
  { does: "crashes", script: "kill -SEGV $$", says: /ended by SIGSEGV before it answered/ },
  { does: "writes no JSON", script: "echo hello", says: /wrote "hello"/ },
  { does: "writes no outcome", script: "echo {}", says: /without "output", "error" or "invoke"/ },
  {
    does: "never answers",
    script: "sleep 600",
    rest: "timeoutSeconds: 0.1",
    says: /past its timeoutSeconds/,
  },
  { does: "never ends its line", script: "cat /dev/zero", says: /limit/ },
];

const folder = tempFolder({
  ...Object.fromEntries(
    FAILURES.map(({ script, rest }, index) => [`P/ns/p/fail${index}.yaml`, shell(script, rest)]),
  ),
  "P/ns/p/echo.yaml": shell(
    `read -r line; printf '{"output":{"request":%s}}\\n' "$line"`,
    "input: {a: string}",
  ),
  "P/ns/p/once.yaml": shell(`while read -r line; do echo '{"output":{"pid":"'$$'"}}'; done`),
  "P/ns/p/lasting.yaml": shell(`while read -r line; do echo '{"output":{"pid":"'$$'"},"ready":true}'; done`),
  "P/ns/p/typed.yaml": shell(
    `printf '\\357\\273\\277{"output":{"n":7,"data":"aGk=","at":"2001-02-03T04:05:06Z"}}\\r\\n'`,
    "output: {n: string, data: bytes, at: java.util.Date}",
  ),
  "P/ns/p/busy.yaml": shell(`echo '{"error":"try later","errorType":"p.Busy","retryable":true}'`),
  "P/ns/p/asks.yaml": shell(
    `read -r line; echo '{"invoke":"p:busy"}'; read -r line; printf '{"output":%s}\\n' "$line"`,
  ),
  "P/ns/p/secret.yaml": shell(`echo '{"output":{"seen":"'$MILLRACE_ADMIN_PASSWORD'"}}'`),
  "P/ns/p/unbuilt.yaml": "kind: program\ncommand: code/libs/unbuilt",
});

let services: LocalServices;
beforeAll(async () => {
  services = await servicesIn(folder.path, { MILLRACE_MAX_BODY_BYTES: "100000" });
});
afterAll(async () => {
  await services[Symbol.asyncDispose]();
  folder[Symbol.dispose]();
});

test("a program gets its declared inputs as data, and its output joins the pipeline", async () => {
  const a = "$(true)\n\"é'";
  expect(await services.invoke("p:echo", { a, b: "private" })).toEqual({
    a,
    b: "private",
    request: { service: "p:echo", user: expect.any(String), input: { a } },
  });
});

test("a process serves again only if it says that it is ready", async () => {
  expect(await services.invoke("p:lasting")).toEqual(await services.invoke("p:lasting"));
  expect(await services.invoke("p:once")).not.toEqual(await services.invoke("p:once"));
});

test("the signature gives types to JSON, which may have a byte order mark and CRLF", async () => {
  expect(await services.invoke("p:typed")).toEqual({
    n: "7",
    data: Buffer.from("hi"),
    at: new Date("2001-02-03T04:05:06Z"),
  });
});

test("an error keeps its type and stays transient, also for a program that invoked the service", async () => {
  expect(await services.invoke("p:asks")).toEqual({
    error: "try later",
    errorType: "p.Busy",
    retryable: true,
  });
});

test("a program does not get the server's own variables", async () => {
  vi.stubEnv("MILLRACE_ADMIN_PASSWORD", "hidden");
  expect(await services.invoke("p:secret").finally(vi.unstubAllEnvs)).toEqual({ seen: "" });
});

test.each(FAILURES)("a program that $does fails its call", async (row) => {
  const failure = await services.invoke(`p:fail${FAILURES.indexOf(row)}`).catch(problemOf);
  expect(failure.message).toMatch(row.says);
});

test("an executable that is not there fails the call, and check blocks its service", async () => {
  await expect(services.invoke("p:unbuilt")).rejects.toThrow(/could not be started.*ENOENT/);
  const report = await checkHere(loadCatalog([folder.path]));
  expect(report.services.filter(({ status }) => status !== "ready")).toMatchObject([
    { name: "p:unbuilt", status: "blocked", missing: ["code/libs/unbuilt"] },
  ]);
});
