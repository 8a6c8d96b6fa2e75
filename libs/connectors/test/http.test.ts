import { createHash } from "node:crypto";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { buffer } from "node:stream/consumers";
import { eventually, listening, makeCertificate, tempFolder } from "@millrace/testing";
import { ByteStream } from "@millrace/values";
import { afterAll, expect, test } from "vitest";
import { httpCapability } from "../src/index.ts";
import { cancelledOn, failureOf, newSession, startConnectors, text } from "./support/harness.ts";
import { hangingServer } from "./support/sockets.ts";

const md5 = (...parts) => createHash("md5").update(parts.join(":")).digest("hex");

async function answer(request, response) {
  const { pathname, searchParams } = new URL(request.url, "http://host");
  const body = (await buffer(request)).toString("latin1");
  const status = Number(searchParams.get("status") ?? 302);
  if (pathname === "/redirect") return response.writeHead(status, { Location: searchParams.get("to") }).end();
  if (pathname === "/loop") return response.writeHead(302, { Location: "/loop" }).end();
  if (pathname === "/status")
    return response.writeHead(status, "As Asked", { "X-Tag": ["a", "b"] }).end("why");
  if (pathname === "/login")
    return response.writeHead(302, { "Set-Cookie": "id=7", Location: "/echo" }).end();
  if (pathname === "/stall") return response.writeHead(200, { "Content-Length": 99 }).write("half");
  if (pathname === "/cut") return response.writeHead(200).write("half", () => response.destroy());
  if (pathname === "/digest") {
    const sent = (name) => new RegExp(`\\b${name}="?([^",]+)`).exec(request.headers.authorization)?.[1];
    const right = md5(
      md5("ann", "shop", "pw"),
      "n1",
      sent("nc"),
      sent("cnonce"),
      "auth",
      md5("GET", "/digest"),
    );
    const challenge = { "WWW-Authenticate": 'Digest realm="shop", nonce="n1", qop="auth"' };
    return response.writeHead(sent("response") === right ? 200 : 401, challenge).end();
  }
  response.end(JSON.stringify({ method: request.method, url: request.url, body, ...request.headers }));
}

const server = await listening(createServer(answer));
const origin = `http://127.0.0.1:${server.port}`;
const worker = startConnectors();
afterAll(async () => {
  await worker[Symbol.asyncDispose]();
  await server[Symbol.asyncDispose]();
});

const http = (input, options) =>
  worker.invoke("pub.client:http", { url: `${origin}/echo`, ...input }, options);
const seen = async (input, options) => JSON.parse(text((await http(input, options)).body.bytes));
const form = "application/x-www-form-urlencoded";

test.each([
  {
    does: "puts args, table and string in the URL of a GET, in that order",
    input: {
      url: `${origin}/echo?z=0`,
      data: { string: "s=1", table: [[null, "a b"]], args: { q: "ü&=", n: ["1", "2"] } },
    },
    want: { method: "GET", url: "/echo?z=0&q=%C3%BC%26%3D&n=1&n=2&a+b&s=1", body: "" },
  },
  {
    does: "posts args as a form in the chosen encoding",
    input: { method: "POST", data: { args: { q: "ü" }, encoding: "ISO-8859-1" } },
    want: { body: "q=%FC", "content-type": form },
  },
  {
    does: "lets headers win over the defaults",
    input: {
      method: "put",
      data: { string: "<a/>" },
      headers: { "content-type": "text/xml", Accept: "a/b" },
    },
    want: { method: "PUT", body: "<a/>", "content-type": "text/xml", accept: "a/b" },
  },
  {
    does: "moves args to the URL when bytes fill the body",
    input: { method: "post", data: { args: { a: "1" }, bytes: Buffer.from([0, 255]) } },
    want: { url: "/echo?a=1", body: "\x00\xff" },
  },
  {
    does: "sends a stream, with its true length",
    input: {
      method: "patch",
      data: { stream: new ByteStream(Buffer.from("abc")) },
      headers: { "Content-Length": "1" },
    },
    want: { body: "abc", "content-length": "3" },
  },
  {
    does: "takes headers from a MIME message",
    input: { method: "post", data: { mimeStream: Buffer.from("Content-Type: a/b;\r\n x=1\r\n\r\npart") } },
    want: { body: "part", "content-type": "a/b; x=1" },
  },
  {
    does: "logs in with Basic",
    input: { auth: { user: "a", pass: "b" } },
    want: { authorization: "Basic YTpi" },
  },
  {
    does: "sends a token",
    input: { auth: { type: "bearer", token: "t" } },
    want: { authorization: "Bearer t" },
  },
  {
    does: "ignores leftovers of other services",
    input: { data: "text", loadAs: "string" },
    want: { url: "/echo" },
  },
  {
    does: "turns a redirected POST into a GET",
    input: { url: `${origin}/redirect?to=/echo`, method: "post", data: { string: "x" } },
    want: { method: "GET", body: "" },
  },
  {
    does: "repeats a POST after 307",
    input: { url: `${origin}/redirect?to=/echo&status=307`, method: "post", data: { string: "x" } },
    want: { method: "POST", body: "x" },
  },
])("http $does", async ({ input, want }) => expect(await seen(input)).toMatchObject(want));

test.each(["401", "404", "503"])("status %s is an answer", async (status) => {
  const { header, body } = await http({ url: `${origin}/status?status=${status}` });
  expect(header).toMatchObject({ status, statusMessage: "As Asked", lines: { "X-Tag": "a, b" } });
  expect(text(body.bytes)).toBe("why");
});

test("a classic flow gets the bytes as body, as in the guide", async () => {
  expect(text((await http({ url: `${origin}/status?status=200` }, { dialect: "classic" })).body)).toBe("why");
});

test("loadAs stream gives a stream, and one that is left unread is closed with the call", async () => {
  await using own = await listening(createServer(answer));
  const first = await worker.call(async (step) => {
    const { body } = await step("pub.client:http", {
      url: `http://127.0.0.1:${own.port}/stall`,
      loadAs: "stream",
    });
    return body.stream.read();
  });
  expect(text(first)).toBe("half");
  await eventually(() => expect(own.open()).toBe(0));
});

test("answers a Digest challenge", async () => {
  const statusWith = async (pass) =>
    (await http({ url: `${origin}/digest`, auth: { type: "Digest", user: "ann", pass } })).header.status;
  expect([await statusWith("pw"), await statusWith("wrong")]).toEqual(["200", "401"]);
});

test("followRedirect no returns the redirect", async () => {
  expect((await http({ url: `${origin}/loop`, followRedirect: "no" })).header.status).toBe("302");
});

test("cookies stay within their session", async () => {
  await using session = newSession();
  expect((await seen({ url: `${origin}/login` }, { session })).cookie).toBe("id=7");
  expect((await seen({}, { session })).cookie).toBe("id=7");
  expect((await seen({})).cookie).toBeUndefined();
  expect((await seen({ newSession: "yes" }, { session })).cookie).toBeUndefined();
});

test("credentials do not follow a redirect to another origin", async () => {
  await using other = await listening(createServer(answer));
  const url = `${origin}/redirect?to=http://127.0.0.1:${other.port}/echo`;
  const request = await seen({
    url,
    auth: { user: "a", pass: "b" },
    headers: { "X-API-Key": "k", Accept: "a/b" },
  });
  expect(request).toMatchObject({ accept: "a/b", host: `127.0.0.1:${other.port}` });
  expect([request.authorization, request["x-api-key"]]).toEqual([undefined, undefined]);
});

test.each([
  [{ headers: { "X-Name": "a\r\nX-Admin: 1" } }, "line break"],
  [{ headers: { "X-A: 1\r\nX-B": "2" } }, "not a header name"],
  [{ auth: { type: "Bearer", token: "t\nX: 1" } }, "line break"],
  [{ auth: { type: "NTLM" } }, "auth/type must be one of"],
  [{ url: `${origin}/loop` }, "more than 20 redirects"],
  [{ url: `${origin}/redirect?to=file:///orders` }, "redirected to a location that is not"],
  [{ data: { args: { a: "1" }, encoding: "klingon" } }, 'encoding "klingon"'],
  [{ proxyAlias: "corp" }, "not supported"],
  [{ checkCRL: "true" }, "checkCRL is not supported"],
  [{ hostNameVerification: "false" }, "hostNameVerification is not supported"],
])("%j fails for good", async (input, message) => {
  const problem = await failureOf(http(input));
  expect(problem.message).toContain(message);
  expect(problem.retryable).toBeFalsy();
});

test.each([
  ["/stall", "timed out"],
  ["/cut", "broke off"],
])("a body that ends at %s is a transient failure, never a short answer", async (path, message) => {
  const problem = await failureOf(http({ url: origin + path, timeout: path === "/stall" ? "200" : "" }));
  expect(problem).toMatchObject({ message: expect.stringContaining(message), retryable: true });
});

test("a reply past the size limit names the limit", async () => {
  await using small = startConnectors({ MILLRACE_MAX_TRANSFER_BYTES: "10" });
  await expect(small.invoke("pub.client:http", { url: origin })).rejects.toThrow("limit of 10 bytes");
});

test("cancelling closes the connection", async () => {
  await using silent = await hangingServer();
  const running = http(
    { url: `http://127.0.0.1:${silent.port}` },
    { cancellation: cancelledOn(silent.contacted) },
  );
  expect((await failureOf(running)).code).toBe("CANCELLED");
  await eventually(() => expect(silent.open()).toBe(0));
});

test("the egress rule sees every redirect, and the address that a name resolves to", async () => {
  await using other = await listening(createServer(answer));
  await using confined = startConnectors({ MILLRACE_EGRESS: `127.0.0.1:${server.port},192.0.2.0/24` });
  const get = (url) => confined.invoke("pub.client:http", { url });
  expect((await get(`http://localhost:${server.port}/`)).header.status).toBe("200");
  await expect(get(`http://localhost:${other.port}/`)).rejects.toThrow("MILLRACE_EGRESS");
  await expect(get(`${origin}/redirect?to=http://127.0.0.1:${other.port}/`)).rejects.toThrow(
    "MILLRACE_EGRESS",
  );
  expect(other.connections()).toBe(0);
});

test("a caller of the client can refuse a hop", async () => {
  const checkHop = (url) => {
    if (url.pathname === "/private") throw new Error("not that one");
  };
  const url = new URL(`${origin}/redirect?to=/private`);
  await expect(worker.capabilities.need(httpCapability).request({ url, checkHop })).rejects.toThrow(
    "not that one",
  );
});

test("https needs a trusted certificate for the very host", async () => {
  using folder = tempFolder();
  const { key, cert, certFile } = makeCertificate(folder.path);
  await using secure = await listening(createSecureServer({ key, cert }, answer));
  await using trusting = startConnectors({ MILLRACE_TRUSTED_CERTIFICATES: certFile });
  const url = `https://localhost:${secure.port}/`;
  expect((await trusting.invoke("pub.client:http", { url })).header.status).toBe("200");
  await expect(
    trusting.invoke("pub.client:http", { url: url.replace("localhost", "127.0.0.1") }),
  ).rejects.toThrow("does not match");
  expect(await failureOf(http({ url }))).toMatchObject({
    message: expect.stringContaining("self-signed"),
    retryable: false,
  });
});
