import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { eventually } from "@millrace/testing";
import { describe, expect, test } from "vitest";
import { eachDeployment } from "../support/deployments.ts";
import { basicLogin } from "../support/server.ts";

eachDeployment((server) => {
  const post = (service, type, body, headers = {}) =>
    server.fetch(`/invoke/wire/${service}`, {
      method: "POST",
      headers: { "content-type": type, ...headers },
      body,
    });
  const json = async (answer) => (await answer).json();

  test("pipelined requests are answered in order, whatever the size of their replies", async () => {
    const lengths = Array.from({ length: 40 }, (_, position) => (position % 9 === 4 ? 100_000 : position));
    const requests = lengths.map((length, position) => {
      const body = JSON.stringify({ text: "x".repeat(length) });
      const connection = position === lengths.length - 1 ? "close" : "keep-alive";
      const head = ["POST /invoke/wire/echo HTTP/1.1", "Host: localhost", `Authorization: ${basicLogin()}`];
      return [...head, `Connection: ${connection}`, `Content-Length: ${body.length}`, "", body].join("\r\n");
    });
    const { hostname, port } = new URL(server.url);
    const socket = connect(Number(port), hostname);
    socket.write(requests.join(""));
    const replies = (await text(socket)).matchAll(/\{"text":"(x*)"\}/g);
    expect([...replies].map(([, filling]) => filling.length)).toEqual(lengths);
  });

  describe("input", () => {
    test.each(["/invoke/wire/echo", "/invoke/wire:echo", "/invoke/wire%3Aecho"])("%s", async (path) => {
      expect(await json(server.fetch(`${path}?a=%C3%A4+b`))).toEqual({ a: "ä b", aList: ["ä b"] });
    });

    test("a modern flow gets a list only for a name that repeats", async () => {
      const answer = post("modernEcho", "application/x-www-form-urlencoded", "a=1&b=2&b=3");
      expect(await json(answer)).toEqual({ a: "1", b: "2", bList: ["2", "3"] });
    });

    test("JSON keeps its order, its odd keys and every digit", async () => {
      const body = '{"2":12345678901234567890.10,"1":[true,null],"__proto__":{"a":[]}}';
      expect(await (await post("echo", "application/json", body)).text()).toBe(body);
    });

    test("a multipart form brings fields and files", async () => {
      const body = new FormData();
      body.append("a", "1");
      body.append("note", new Blob(["päge"], { type: "text/plain" }), "note.txt");
      const answer = server.fetch("/invoke/wire/echo", { method: "POST", body });
      expect(await json(answer)).toMatchObject({ a: "1", note: "päge" });
    });

    const xml = "<a>é</a>";
    test.each([
      ["UTF-8", "text/xml", xml],
      ["a charset in the header", "application/xml; charset=ISO-8859-1", Buffer.from(xml, "latin1")],
      ["UTF-16", "TEXT/XML", Buffer.from(`\ufeff${xml}`, "utf16le")],
      ["the type that curl sends by default", "application/x-www-form-urlencoded", xml],
      ["$xmldata", "application/x-www-form-urlencoded", `$xmldata=${encodeURIComponent(xml)}`],
      ["gzip", "text/xml", gzipSync(xml), { "content-encoding": "gzip" }],
    ])("XML with %s arrives as a node", async (_, type, body, headers) => {
      expect((await json(post("xml", type, body, headers))).document).toEqual({ a: "é" });
    });

    test("a body of several megabytes passes through", async () => {
      const text = "x".repeat(6_000_000);
      expect((await json(post("echo", "application/json", JSON.stringify({ text })))).text).toBe(text);
    });
  });

  describe("output", () => {
    test.each([
      { accept: "application/json", type: "application/json", has: '"a":"<b>"' },
      { accept: "text/xml", type: "text/xml", has: '<value name="a">&lt;b&gt;</value>' },
      { accept: "text/html,*/*;q=0.8", type: "text/html", has: "&lt;b&gt;</td>" },
      { accept: "*/*", type: "text/html", has: "<table" },
    ])("Accept: $accept gives $type", async ({ accept, type, has }) => {
      const answer = await server.fetch("/invoke/wire/echo?a=<b>", { headers: { accept } });
      expect(answer.headers.get("content-type")).toContain(type);
      expect(await answer.text()).toContain(has);
    });

    test("without a preference the reply has the request's type", async () => {
      expect(await (await post("echo", "application/json", '{"a":1}', { accept: "*/*" })).text()).toBe(
        '{"a":1}',
      );
    });

    test("a browser gets the template, with values escaped, and a program the pipeline", async () => {
      const page = await server.fetch("/invoke/wire/greet?name=<i>", { headers: { accept: "text/html" } });
      expect(await page.text()).toBe("<p>Hello &lt;i&gt;</p>");
      expect((await json(server.fetch("/invoke/wire/greet?name=<i>"))).greeting).toBe("Hello <i>");
    });

    test("what the flow set goes out as it is", async () => {
      const answer = await server.fetch("/invoke/wire/respond?note=hi");
      expect([answer.status, answer.headers.get("x-note"), await answer.text()]).toEqual([201, "hi", "a,b"]);
      expect(answer.headers.get("content-type")).toContain("text/csv");
    });

    test("a value cannot add a header", async () => {
      const answer = await server.fetch("/invoke/wire/respond?note=hi%0D%0AX-Added:%201");
      expect([answer.status, answer.headers.get("x-added")]).toEqual([500, null]);
    });

    test("pub.report escapes for files and not for text", async () => {
      expect(await json(server.fetch("/invoke/wire/report?name=a%26b"))).toMatchObject({
        fromText: "<a&b>",
        fromPackage: "<p>a&amp;b</p>",
        fromFile: "<p>a&amp;b</p>",
        textOnRecord: "<inner>",
        packageOnRecord: "<p>inner</p>",
        fileOnRecord: "<p>inner</p>",
      });
    });
  });

  describe("errors", () => {
    test("a failure names the service, the step and the cause, and has no stack trace", async () => {
      const answer = await server.fetch("/invoke/wire/fail");
      const text = await answer.text();
      expect(answer.status).toBe(500);
      expect(JSON.parse(text)).toMatchObject({
        $error: expect.stringContaining("two"),
        $errorType: "java.lang.NumberFormatException",
        $errorInfo: { service: "wire:fail", step: "/1", traceId: expect.stringMatching(/^[0-9a-f]{32}$/) },
      });
      expect(text).not.toMatch(/\.ts\b/);
    });

    const deep = (levels) => "<a>".repeat(levels) + "</a>".repeat(levels);
    const bomb = `<!DOCTYPE a [<!ENTITY x "${"x".repeat(500)}"><!ENTITY y "${"&x;".repeat(50)}">]><a>${"&y;".repeat(50)}</a>`;
    test.each([
      { service: "xml", type: "text/xml", body: "<a>\n<b></a>", status: 400, says: /line 2, column/ },
      { service: "echo", type: "application/json", body: '{"a":\n}', status: 400, says: /line 2, column 1/ },
      { service: "strict", type: "application/json", body: '{"qty":"x"}', status: 400, says: /qty/ },
      { service: "ecko", type: "text/plain", body: "", status: 404, says: /wire:ecko/ },
      { service: "xml", type: "text/xml", body: deep(501), status: 413, says: /nesting/ },
      { service: "echo", type: "application/json", body: "[".repeat(9999), status: 413, says: /nesting/ },
      { service: "xml", type: "text/xml", body: bomb, status: 413, says: /entity expansion/ },
      { service: "recurse", type: "text/plain", body: "", status: 413, says: /call depth/ },
    ])("$status says $says", async ({ service, type, body, status, says }) => {
      const answer = await post(service, type, body);
      expect((await answer.json()).$error).toMatch(says);
      expect(answer.status).toBe(status);
    });

    test("nesting up to the limit is served", async () => {
      expect((await post("xml", "text/xml", deep(500))).status).toBe(200);
    });

    test("a method that the service does not allow is 405", async () => {
      const answer = await server.fetch("/invoke/wire/strict?qty=1");
      expect([answer.status, answer.headers.get("allow")]).toEqual([405, "POST"]);
    });

    test("an endless REPEAT holds nobody up, and stops when its client leaves", async () => {
      const beats = async () => Number((await json(server.fetch("/invoke/wire/beat"))).beats);
      const isSpinning = async () => -(await beats()) + (await beats()) > 1;
      const client = new AbortController();
      const spinning = server.fetch("/invoke/wire/spin", { signal: client.signal }).catch(() => {});
      await eventually(async () => expect(await isSpinning()).toBe(true));
      client.abort();
      await spinning;
      await eventually(async () => expect(await isSpinning()).toBe(false));
    });
  });

  test("a session's cookie stands in for the login, and a stateless service opens none", async () => {
    expect((await server.fetch("/invoke/wire/echo")).headers.get("set-cookie")).toBeNull();
    const [cookie] = (await server.fetch("/invoke/wire/greet")).headers.get("set-cookie").split(";");
    const statusWith = async (cookie) =>
      (await server.fetch("/invoke/wire/greet", { headers: { authorization: "", cookie } })).status;
    expect([await statusWith(cookie), await statusWith(`${cookie.slice(0, -4)}AAAA`)]).toEqual([200, 401]);
  });
});
