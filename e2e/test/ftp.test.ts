import { join } from "node:path";
import { text } from "node:stream/consumers";
import { eventually, freePort, makeCertificate, tempFolder } from "@millrace/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { millrace, projectRoot } from "../support/command.ts";
import { curl, ftpDialogue } from "../support/ftp.ts";
import { metricAt, startOneProcess } from "../support/server.ts";
import { addUser } from "../support/users.ts";

const ORDER = "<order><item>Rügen rye</item></order>";
const folder = tempFolder({
  "order.xml": ORDER,
  "WIDE.XML": Buffer.from(`\uFEFF${ORDER}\r\n`, "utf16le"),
  "latin.xml": Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${ORDER}`, "latin1"),
  "broken.xml": "<order>\n<item></order>",
  "empty.json": "",
  "order.json": '{"text":"a,b"}',
  "large.xml": `<order>${"x".repeat(300_000)}</order>`,
  "order.xml.filepart": ORDER,
});
afterAll(() => folder[Symbol.dispose]());
const packages = [join(projectRoot, "e2e/packages")];

const put = (url: string, file: string) => ["--upload-file", join(folder.path, file), `${url}/`];
const putAndGet = (url: string, file: string, options: string[] = []) =>
  curl(options, put(url, file), [`${url}/${file}.out`]);

describe("FTP", () => {
  let server: Awaited<ReturnType<typeof startOneProcess>>;
  let [port, ns] = [0, ""];
  beforeAll(async () => {
    port = await freePort(9);
    ns = `ftp://127.0.0.1:${port}/ns`;
    const env = {
      MILLRACE_FTP_PORT: `${port}`,
      MILLRACE_FTP_PASSIVE_PORTS: `${port + 1}-${port + 8}`,
      MILLRACE_MAX_BODY_BYTES: "200000",
    };
    server = await startOneProcess({ packages, env });
  });
  afterAll(() => server[Symbol.asyncDispose]());

  test.each([
    ["extended passive mode", "order.xml", []],
    ["passive mode", "order.xml", ["--disable-epsv"]],
    ["extended active mode", "order.xml", ["--ftp-port", "127.0.0.1"]],
    ["active mode", "order.xml", ["--ftp-port", "127.0.0.1", "--disable-eprt"]],
    ["ASCII mode", "order.xml", ["--use-ascii"]],
    ["a path in place of CWD", "order.xml", ["--ftp-method", "nocwd"]],
    ["UTF-16 and a name in capitals", "WIDE.XML", []],
    ["a declared code page", "latin.xml", []],
  ])("a document is run and its result fetched, with %s", async (_, file, options) => {
    const { code, text } = await putAndGet(`${ns}/wire/xml`, file, options);
    expect([code, text]).toEqual([0, expect.stringContaining('<value name="item">Rügen rye</value>')]);
  });

  test("JSON is answered in JSON, and the flow can see how the file came", async () => {
    const { text } = await putAndGet(`${ns}/probe/whoami`, "order.json");
    expect(JSON.parse(text)).toMatchObject({
      text: "a,b",
      transport: { protocol: "ftp", ftp: { filename: "order.json", mimetype: "application/json" } },
    });
  });

  test("a response that the flow sets is the result", async () => {
    expect((await putAndGet(`${ns}/probe/respond`, "order.json")).text).toBe("a,b");
  });

  test("any other file is a stream", async () => {
    folder.write({ "stock.csv": "rye;4" });
    expect((await putAndGet(`${ns}/probe/whoami`, "stock.csv")).text).toMatch(/"contentStream".*text\/csv/s);
  });

  test.each([
    ["a service that fails", "probe/fail", "order.xml", /^550 .*out of Rügen rye/],
    ["malformed XML", "wire/xml", "broken.xml", /^550 .*2.*7/],
    ["an empty document", "wire/echo", "empty.json", /^550 .*empty/],
    ["a file past the limit", "wire/xml", "large.xml", /^552 .*body size limit of 200000/],
    ["a temporary name", "wire/xml", "order.xml.filepart", /^553 .*real name/],
    ["a folder that is no service", "wire", "order.xml", /^550 .*not the folder of a service/],
    ["an unknown service", "wire/nothing", "order.xml", /^550 .*holds no service/],
  ])("the put fails for %s", async (_, service, file, reply) => {
    const { code, replies } = await curl([], put(`${ns}/${service}`, file));
    expect(code).not.toBe(0);
    expect(replies).toContainEqual(expect.stringMatching(reply));
  });

  test("logins and ACLs are those of HTTP", async () => {
    const { name, password } = await addUser(server, "Partners");
    const codeOf = async (login: string, service: string) =>
      (
        await curl(["--user", login, "--ftp-method", "nocwd"], put(`${ns}/probe/${service}`, "order.xml"))
      ).replies
        .findLast((reply) => !reply.startsWith("221"))
        ?.slice(0, 3);
    expect([
      await codeOf(`${name}:${password}`, "echo"),
      await codeOf(`${name}:${password}`, "guarded"),
      await codeOf(`${name}:wrong`, "open"),
      await codeOf("anonymous:", "open"),
      await codeOf("anonymous:", "echo"),
    ]).toEqual(["226", "550", "530", "226", "550"]);
    const listed = await curl(["--user", "anonymous:", "--list-only"], [`${ns}/probe/`]);
    expect(listed.text).toContain("open");
    expect(listed.text).not.toMatch(/guarded|echo/);
  });

  test("a login ends when its password changes", async () => {
    const user = await addUser(server, "Partners");
    using client = await ftpDialogue(port, user);
    expect(await client.say("PWD")).toMatch(/^257 /);
    const body = JSON.stringify({ password: "another long password" });
    await server.fetch(`/admin/users/${user.name}`, { method: "PATCH", body });
    expect([await client.say("PWD"), await client.say()]).toEqual([expect.stringMatching(/^421 /), ""]);
    using stranger = await ftpDialogue(port, user);
    expect(await stranger.say("CWD /ns")).toMatch(/^530 /);
  });

  test("files, errors included, belong to one connection", async () => {
    using client = await ftpDialogue(port);
    using other = await ftpDialogue(port);
    async function download(command: string): Promise<string> {
      const content = text(await client.data());
      await client.say(command);
      expect(await client.say()).toMatch(/^226 /);
      return content;
    }
    expect(await client.say("CWD \\ns\\probe\\fail")).toMatch(/^250 /);
    (await client.data()).end(ORDER);
    expect([await client.say("STOR a ü.xml"), await client.say()].join()).toMatch(/^150 .*,550 /);

    expect(await download("RETR /ns/probe:fail/a ü.xml.out")).toMatch(/"\$error">out of Rügen rye/);
    expect(await download("LIST -la")).toMatch(
      /^-rw.* 38 \w+ \d+ [\d:]+ a ü\.xml\r\n-rw.* a ü\.xml\.out\r\n$/,
    );
    expect(await download("NLST *.out")).toBe("a ü.xml.out\r\n");
    expect(await other.say("SIZE /ns/probe/fail/a ü.xml")).toMatch(/^550 /);
    expect(await client.say("DELE a ü.xml")).toMatch(/^250 /);
    expect(await download("NLST")).toBe("a ü.xml.out\r\n");
  });

  test("the oldest files make room for new ones", async () => {
    using client = await ftpDialogue(port);
    for (const name of ["a", "b", "c"]) {
      (await client.data()).end(JSON.stringify({ text: "x".repeat(90_000) }));
      await client.say(`STOR /ns/probe/echo/${name}.json`);
      await client.say();
    }
    expect(await client.say("SIZE /ns/probe/echo/a.json.out")).toMatch(/^550 /);
    expect(await client.say("SIZE /ns/probe/echo/b.json.out")).toMatch(/^213 /);
  });

  test("a file that is broken off is not run", async () => {
    const count = async () => Number((await (await server.fetch("/invoke/wire/beat")).json()).beats);
    const givenUp = 'millrace_requests_total{protocol="ftp",status="426"}';
    const before = await count();
    using client = await ftpDialogue(port);
    (await client.data()).write("half");
    await client.say("STOR /ns/wire/beat/a.txt");
    expect([await client.say("ABOR"), await client.say()].join()).toMatch(/^426 .*,226 /);

    const data = await client.data();
    await client.say("STOR /ns/wire/beat/a.txt");
    client[Symbol.dispose]();
    data.end("half");
    await eventually(async () => expect(await metricAt(server.url, givenUp)).toBe(2));
    expect(await count()).toBe(before + 1);
  });

  test.each([
    ["PORT 127,0,0,2,200,1", 501],
    ["EPRT |1|127.0.0.1|25|", 501],
    ["EPRT", 501],
    ["RETR /etc/passwd", 550],
    ["CWD /ns/../../etc", 550],
    ["STOR /ns/probe/echo/a.xml", 425],
    ["REST 10", 504],
    ["AUTH TLS", 502],
    ["RNFR a.xml", 502],
    [`CWD ${"x".repeat(5000)}`, 421],
  ])("command %# is refused", async (command, code) => {
    using client = await ftpDialogue(port);
    expect(await client.say(command)).toMatch(new RegExp(`^${code} `));
  });

  test("a server that is stopping finishes the running file, and takes no other", async () => {
    using client = await ftpDialogue(port);
    (await client.data()).end(ORDER);
    await client.say("STOR /ns/probe/pause/a.xml");
    server.running.process.kill();
    expect(await client.say()).toMatch(/^226 /);
    expect(await client.say("SIZE /ns/probe/pause/a.xml.out")).toMatch(/^213 /);
    expect(await client.say("STOR /ns/probe/pause/b.xml")).toMatch(/^421 /);
    expect((await server.running.finished).code).toBe(0);
  });
});

describe("FTPS", () => {
  const { certFile, keyFile } = makeCertificate(folder.path, "IP:127.0.0.1");
  const trusting = ["--cacert", certFile];

  async function serve(mode?: string) {
    const port = await freePort();
    const args = ["--ftp-port", `${port}`, "--https-cert", certFile, "--https-key", keyFile];
    const server = await startOneProcess({ packages, args, env: { MILLRACE_FTP_TLS: mode } });
    return Object.assign(server, { service: `127.0.0.1:${port}/ns/wire/xml` });
  }

  test("with a certificate, neither a password nor a file travels in the clear", async () => {
    await using server = await serve();
    const url = `ftp://${server.service}`;
    expect((await putAndGet(url, "order.xml", [...trusting, "--ssl-reqd"])).text).toContain("Rügen");
    const plain = await curl([], put(url, "order.xml"));
    expect(plain.replies.slice(1, 2)).toEqual(["530 This server needs FTPS: send AUTH TLS first"]);
    const plainData = await curl([...trusting, "--ftp-ssl-control"], put(url, "order.xml"));
    expect(plainData.replies).toContainEqual(expect.stringMatching(/^521 /));
  });

  test.each([
    ["implicit", "ftps"],
    ["optional", "ftp"],
  ])("TLS can be %s", async (mode, scheme) => {
    await using server = await serve(mode);
    expect((await putAndGet(`${scheme}://${server.service}`, "order.xml", trusting)).text).toContain("Rügen");
  });

  test("a range of ports must be one", async () => {
    const { stderr } = await millrace(["serve", "--ftp-passive-ports", "9-1"]);
    expect(stderr).toContain("must be a range of ports");
  });
});
