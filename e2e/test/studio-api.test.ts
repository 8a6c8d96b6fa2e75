import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { eventually, tempFolder, testPostgres } from "@millrace/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Cluster, startSixProcesses } from "../support/cluster.ts";
import { addUser } from "../support/users.ts";

const VENDOR_FLOW = [
  '<FLOW VERSION="3.0" CLEANUP="true">',
  "  <!-- Kept -->",
  '  <INVOKE SERVICE="pub.string:toUpper" VALIDATE-IN="$none" VALIDATE-OUT="$none"/>',
  "</FLOW>",
].join("\r\n");

const opened = new AsyncDisposableStack();
const folder = opened.use(
  tempFolder({
    "Desk/package.yaml": "version: 1.0\n",
    "Desk/ns/desk/sql.yaml": "steps:\n  - invoke: pub.db:execSQL\n    in: { $dbAlias: books }\n",
    "Desk/ns/desk/vendor/node.ndf": '<Values version="2.0"><value name="svc_type">flow</value></Values>',
    "Desk/ns/desk/vendor/flow.xml": VENDOR_FLOW,
    "Desk/ns/desk/two.yaml": "steps:\n  - map: { first: 1 }\n  - map: { second: 2 }\n",
  }),
);

/** A shop with a login form, a page behind its cookie, and a feed in Latin-1. */
const site = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url ?? "", "http://shop");
  const form = new URLSearchParams(await text(request));
  if (pathname === "/feed")
    response
      .writeHead(200, { "content-type": "text/xml; charset=iso-8859-1" })
      .end("<price for='Crème'>4</price>", "latin1");
  else if (pathname === "/login" && form.get("password") === "rye & spelt")
    response
      .writeHead(200, { "content-type": "text/html", "set-cookie": `who=${form.get("user")}` })
      .end("<html>Welcome");
  else if (pathname === "/orders" && request.headers.cookie)
    response
      .writeHead(200, { "content-type": "text/html" })
      .end(`<html><h1>${request.headers.cookie} ${searchParams.get("month")}</h1>`);
  else response.writeHead(404).end("<html>No");
});

let server: Cluster;
let siteUrl: string;

async function post(path: string, body: object, headers = {}) {
  const answer = await server.fetch(path, {
    method: "POST",
    body: JSON.stringify(body),
    headers: { "content-type": "application/json", ...headers },
  });
  return { status: answer.status, body: await answer.json() };
}
const ask = async (method: string, request: object) => (await post(`/studio/api/${method}`, request)).body;
/** The other processes notice a new file a moment after the gateway has written it. */
const invoke = (service: string, input = {}) =>
  eventually(async () => {
    const { status, body } = await post(`/invoke/${service}`, input);
    return status !== 404 && body;
  });
const create = (place: object, starter: object) =>
  ask("create", { place: { package: "Desk", ...place }, starter });

beforeAll(async () => {
  await once(site.listen(0, "127.0.0.1"), "listening");
  opened.defer(() => site.close().closeAllConnections());
  const { port } = site.address() as AddressInfo;
  siteUrl = `http://127.0.0.1:${port}`;
  const env = {
    MILLRACE_DB_BOOKS: opened.use(await testPostgres()).url,
    MILLRACE_EGRESS: `127.0.0.1:${port}`,
  };
  server = opened.use(await startSixProcesses({ packages: [folder.path], env }));
});
afterAll(() => opened.disposeAsync());

test("every call needs a developer", async () => {
  const [outsider, developer] = await Promise.all([addUser(server), addUser(server, "Developers")]);
  for (const method of ["outline", "save", "startRun", "fetchSample", "activateVersion"]) {
    const statusFor = async (authorization: string) =>
      (await post(`/studio/api/${method}`, {}, { authorization })).status;
    expect(await statusFor("")).toBe(401);
    expect(await statusFor(outsider.authorization)).toBe(403);
    expect(await statusFor(developer.authorization)).toBe(method === "outline" ? 200 : 400);
  }
});

test("a paused run, with its draft and its breakpoint, touches no other call", async () => {
  const course = { run: "one", stride: "continue", breakpoints: [{ service: "desk:two", step: "/1" }] };
  const drafts = { "desk:two": "steps:\n  - map: { first: draft }\n  - map: { second: =first }\n" };
  const reaches = (status: string) =>
    eventually(async () => (await ask("watchRun", course)).status === status);
  await ask("startRun", { ...course, service: "desk:two", input: { record: [] }, drafts });
  await reaches("paused");
  expect(await invoke("desk:two")).toEqual({ first: "1", second: "2" });
  await ask("resumeRun", course);
  await reaches("done");
  expect((await ask("watchRun", course)).output.record).toContainEqual(["second", "draft"]);
});

test("a flow.xml is edited as YAML and stays a flow.xml, and a stale save is refused", async () => {
  const name = "desk:vendor";
  const { analysis, revision: first } = await ask("openNode", { name });
  const saveWith = (service: string, revision: string) =>
    ask("save", {
      name,
      files: [],
      definition: { yaml: analysis.yaml.replace("toUpper", service), revision },
    });
  const { revision: second } = await saveWith("toLower", first);
  expect((await saveWith("trim", first)).conflicts).toEqual([
    { path: "", text: expect.stringContaining("toLower"), revision: second },
  ]);
  await saveWith("trim", second);
  expect(readFileSync(join(folder.path, "Desk/ns/desk/vendor/flow.xml"), "utf8")).toBe(
    VENDOR_FLOW.replace("toUpper", "trim"),
  );
});

test("a flow starts from a URL, which is fetched under the rule for egress", async () => {
  const url = `${siteUrl}/feed`;
  const sample = await ask("fetchSample", { url });
  const queries = await ask("suggestQueries", { ...sample, node: 1, language: "XQL" });
  await create({ node: "desk:feed" }, { from: "url", url, queries });
  expect(await invoke("desk:feed")).toEqual({ for: "Crème" });
  expect((await ask("fetchSample", { url: `${siteUrl}/gone` })).$error).toContain("404");
  expect(JSON.stringify(await ask("fetchSample", { url: `${server.url}/healthz` }))).toContain(
    "MILLRACE_EGRESS",
  );
});

test("a flow made from a recording logs in again, with a password that is not in its file", async () => {
  const response = { status: 200, content: { mimeType: "text/html", text: "<html><h1>Then</h1>" } };
  const postData = {
    mimeType: "application/x-www-form-urlencoded",
    text: "user=ada&password=recorded-secret",
  };
  const entries = [
    { request: { method: "POST", url: `${siteUrl}/login`, postData }, response },
    { request: { method: "GET", url: `${siteUrl}/orders?month=May` }, response },
  ];
  const picked = [
    { position: 0, queries: [] },
    { position: 1, queries: [{ name: "heading", language: "WQL", query: "doc.h1[0].text", isList: false }] },
  ];
  await create(
    { node: "desk:replay" },
    { from: "recording", har: JSON.stringify({ log: { entries } }), picked },
  );
  expect(readFileSync(join(folder.path, "Desk/ns/desk/replay.yaml"), "utf8")).not.toContain(
    "recorded-secret",
  );
  const login = { password: "rye & spelt" };
  expect(await invoke("desk:replay", { login })).toEqual({ heading: "who=ada May" });
  expect(await invoke("desk:replay", { login, orders: { month: "June" } })).toEqual({
    heading: "who=ada June",
  });
  expect((await invoke("desk:replay", { login: { password: "wrong" } })).$error).toContain("404");
});

test("flows start from a table, as far as its keys allow", async () => {
  await invoke("desk:sql", {
    $dbSQL:
      "create table sacks (id serial primary key, grain text not null, note text); create table log (line text)",
  });
  const fromTable = (table: string) =>
    create({ folder: `desk.${table}` }, { from: "table", alias: "books", table });
  expect(await fromTable("sacks")).toMatchObject({ open: "desk.sacks:list", warnings: [] });
  await invoke("desk.sacks:add", { grain: "rye" });
  await invoke("desk.sacks:add", { grain: "oats" });
  await invoke("desk.sacks:change", { id: "1", grain: "spelt", note: "it's new" });
  await invoke("desk.sacks:remove", { id: "2" });
  const rows = [{ id: "1", grain: "spelt", note: "it's new" }];
  expect((await invoke("desk.sacks:list")).results).toEqual(rows);
  expect((await invoke("desk.sacks:find", { id: "1" })).results).toEqual(rows);

  expect((await fromTable("log")).warnings).toEqual(
    ["find", "change", "remove"].map(
      (leaf) => `desk.log:${leaf} was left out: the table "log" has no primary key`,
    ),
  );
  expect((await fromTable("missing")).$error).toContain("missing");
});
