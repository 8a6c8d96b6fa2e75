import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { promisify } from "node:util";
import { freePort, tempFolder } from "@millrace/testing";
import { Validator } from "@seriousme/openapi-schema-validator";
import { beforeAll, describe, expect, test } from "vitest";
import { millrace, projectRoot } from "../support/command.ts";
import { deliveryOn } from "../support/delivery.ts";
import { sharedDeployment } from "../support/deployments.ts";
import { ADMIN_PASSWORD } from "../support/server.ts";

const server = sharedDeployment("one process");
const PRINTED = 'é"\\<& 2 y 3 D\nclients.NoSize There is no such size\n';

/** A folder with the generated client, and a program of ours that uses it. */
async function generated(lang, ...programs) {
  const read = (name) => [name, readFileSync(join(projectRoot, "e2e/fixtures/clients", name))];
  const folder = tempFolder(Object.fromEntries(programs.map(read)));
  const packages = join(projectRoot, "e2e/packages/Clients");
  const args = ["generate", "client", "clients:assemble", "--packages", packages, "--lang", lang];
  expect(await millrace([...args, "--out", folder.path])).toMatchObject({ code: 0 });
  const run = async (command, ...rest) =>
    (await promisify(execFile)(command, rest, { cwd: folder.path })).stdout;
  return { ...folder, run, login: [server.url, "Administrator", ADMIN_PASSWORD] };
}

test("the TypeScript client passes the type checker and calls the server", async () => {
  using client = await generated("typescript", "main.ts");
  client.write({ "package.json": '{"type": "module"}' });
  const options = ["--strict", "--noEmit", "--allowImportingTsExtensions", "--target", "esnext"];
  await client.run(join(projectRoot, "node_modules/.bin/tsc"), ...options, "--module", "nodenext", "main.ts");
  expect(await client.run(process.execPath, "main.ts", ...client.login)).toBe(PRINTED);
});

test("the C client compiles without a warning, calls the server and frees all that it took", async () => {
  using client = await generated("c", "main.c");
  const flags = "-std=c11 -Wall -Wextra -Wpedantic -Werror -fsanitize=address,undefined";
  await client.run("make", "main", `CC=cc ${flags}`);
  expect(await client.run("./main", ...client.login)).toBe(PRINTED);
});

describe("Java", () => {
  let client = null;
  const java = (...args) =>
    client.run(
      "java",
      "-Dfile.encoding=UTF-8",
      "-Dstdout.encoding=UTF-8",
      "-cp",
      ".:millrace-client.jar",
      ...args,
    );
  beforeAll(async () => {
    client = await generated("java", "Main.java", "Deliver.java");
    await client.run(
      "javac",
      "-Werror",
      "-cp",
      "millrace-client.jar",
      "Assemble.java",
      "Main.java",
      "Deliver.java",
    );
    return client[Symbol.dispose];
  });

  test("the generated class calls the server through a Context", async () => {
    expect(await java("Main", ...client.login)).toBe(PRINTED);
  });

  test("a TContext keeps every type, runs a service once, and tells the kinds of error apart", async () => {
    expect((await java("Deliver", "errors", ...client.login, randomUUID())).split("\n")).toEqual([
      "types kept: true",
      "repeat: 1 1",
      "failing service: ServiceException",
      "transient failures: TXException retries",
      "after a restart: DONE",
      "unknown transaction: IllegalRequestException",
      "wrong password: AccessException",
      "no server: TXException retries",
      "",
    ]);
  });

  test("a chain submitted while the server is away is delivered, in order, by the client's next run", async () => {
    const [diary, port] = [randomUUID(), await freePort()];
    const login = client.login.with(0, `127.0.0.1:${port}`);
    await java("Deliver", "submit", ...login, diary);
    await using relay = createServer((socket) => {
      const { hostname, port } = new URL(server.url);
      pipeline(socket, connect(Number(port), hostname), socket, () => {});
    });
    await once(relay.listen(port, "127.0.0.1"), "listening");
    expect(await java("Deliver", "collect", ...login, diary)).toBe("collected 5\n");
    expect(await deliveryOn(server).entries(diary)).toEqual(["1", "2", "3", "4", "5"]);
  });
});

test("the VBA client is ASCII with CRLF, and has a parameter for each input", async () => {
  using client = await generated("vba");
  const source = readFileSync(join(client.path, "AssembleClient.bas"), "latin1");
  expect(source).toMatch(/^(?:[ -~]{0,1023}\r\n)+$/);
  expect(source.replaceAll(/ _\r\n +/g, " ")).toContain(
    "Public Function Assemble( ByVal Grosse As String, ByVal Part As Object, Optional ByVal OrderId As Variant, " +
      "Optional ByVal OrderId2 As Variant,",
  );
  expect(source).toContain('Pipeline.Add "gr" & ChrW(246) & "" & ChrW(223) & "e", Grosse');
});

test("/openapi.json is valid, and has just the services that the caller may invoke", async () => {
  const document = await (await server.fetch("/openapi.json")).json();
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  expect(document.paths["/invoke/clients/assemble"].post.security).toEqual([{ basic: [] }]);
  expect(document.components.schemas["clients.AssemblePart"]).toMatchObject({
    required: ["@sku"],
    properties: { parts: { type: "array", items: { $ref: "#/components/schemas/clients.AssemblePart" } } },
  });
  const forNobody = await (await server.fetch("/openapi.json", { headers: { authorization: "" } })).json();
  expect(JSON.stringify(forNobody)).not.toMatch(/assemble/i);
});
