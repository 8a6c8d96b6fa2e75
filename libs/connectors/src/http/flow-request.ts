import { unescape as percentDecode } from "node:querystring";
import { type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import { DataRecord, List, textOf, type Value } from "@millrace/values";
import { bytesOf, textToBytes } from "../content.ts";
import { group, optionalText, proxyAlias, trustStoreAlias, tuning } from "../parameters.ts";
import { type HttpRequest, httpCapability, parseHttpUrl } from "./client.ts";
import { CookieJar } from "./cookie-jar.ts";
import { answerDigest } from "./digest.ts";
import { type Header, headerValue, splitMimeMessage, withDefaults } from "./headers.ts";
import type { HttpResponse } from "./response.ts";

const METHODS = ["get", "post", "put", "patch", "delete", "head", "options", "trace"] as const;
const FORM = "application/x-www-form-urlencoded";

/** What pub.client:http and the document loaders share. */
export const requestInput = {
  url: field.string("An http or https URL."),
  method: field.choice("The HTTP method.", METHODS, { default: "get" }),
  data: group("What to send. Pairs and text go in the URL when there is no body, or bytes fill it.", {
    args: field.record("Names and values, URL-encoded for you.", { optional: true }),
    table: field.stringTable("Rows of name and value; a row without a name sends its value alone.", {
      optional: true,
    }),
    string: optionalText("Text, sent as it is."),
    bytes: field.object("The body.", { optional: true, javaClass: "byte[]" }),
    stream: field.object("The body, from a stream.", { optional: true }),
    mimeStream: field.object("A MIME message: its headers join the request's.", { optional: true }),
    encoding: optionalText("Character set of args, table and string. UTF-8 by default."),
  }),
  auth: group("The login.", {
    type: field.choice("The scheme.", ["Basic", "Bearer", "Digest"], { default: "Basic" }),
    user: optionalText("User name."),
    pass: optionalText("Password."),
    token: optionalText("Access token, for Bearer."),
    delegation: field.unsupported("Kerberos is not supported.", ["none"]),
    kerberos: group("Kerberos is not supported.", {
      jaasContext: field.unsupported("Not supported."),
      servicePrincipal: field.unsupported("Not supported."),
    }),
  }),
  headers: field.record("Request headers. They win over those that other inputs imply.", { optional: true }),
  timeout: field.integer("Longest silence of the server, in milliseconds.", { optional: true }),
  connectTimeout: field.integer("Longest wait for the connection, in milliseconds.", { optional: true }),
  followRedirect: field.boolean("Whether to follow redirects.", { default: true }),
  newSession: field.boolean("Forgets the cookies that this session has collected.", { default: false }),
  trustStore: trustStoreAlias,
  keyStoreAlias: field.unsupported("Client certificates are not supported."),
  keyAlias: field.unsupported("Client certificates are not supported."),
  hostNameVerification: field.unsupported("The server's name is always verified.", ["true"]),
  cipherSuites: field.unsupported("Node's cipher suites are used."),
  checkCRL: field.unsupported("Revocation lists are not read.", ["false"]),
  proxyAlias,
  useJSSE: tuning,
  maxKeepAliveConnections: tuning,
  keepAliveTimeout: tuning,
};

type RequestInput = InputOf<typeof requestInput>;

export async function sendFlowRequest(input: RequestInput, caller: Frame): Promise<HttpResponse> {
  const { cancellation, traceparent } = caller.execution;
  const session = httpSessionOf(caller);
  if (input.newSession) session.cookies = new CookieJar();

  const url = parseHttpUrl(input.url);
  const user = input.auth.user ?? percentDecode(url.username);
  const password = input.auth.pass ?? percentDecode(url.password);
  [url.username, url.password] = ["", ""];
  const { query, body, implied } = await payloadOf(input);
  if (query) url.search = [url.search.slice(1), query].filter(Boolean).join("&");

  const method = input.method.toUpperCase();
  const headers = withDefaults(
    pairsOf(input.headers, "headers").map(([name, value]) => [name.replace(/:\s*$/, ""), value]),
    { ...implied, Authorization: authorizationOf(input.auth, user, password), traceparent },
  );
  const request: HttpRequest = {
    url,
    method,
    headers,
    body,
    cookies: session.cookies,
    followRedirects: input.followRedirect,
    timeoutMs: Math.max(input.timeout ?? 0, 0),
    connectTimeoutMs: Math.max(input.connectTimeout ?? 0, 0),
    signal: cancellation.signal,
  };
  const client = caller.need(httpCapability);
  const response = await client.request(request);
  const challenged =
    response.status === 401 && input.auth.type === "Digest" && response.url.origin === url.origin;
  if (!challenged || headerValue(headers, "authorization")) return response;

  const answer = response.headers
    .filter(([name]) => name.toLowerCase() === "www-authenticate")
    .map(([, challenge]) => answerDigest(challenge, { user, password, method, url: response.url }))
    .find(Boolean);
  if (!answer) return response;
  response.discard();
  return client.request({ ...request, url: response.url, headers: [...headers, ["Authorization", answer]] });
}

export function httpSessionOf({ execution }: Frame): { cookies: CookieJar } {
  return execution.sessionLifetime.keep(CookieJar, () => ({ cookies: new CookieJar() }));
}

function authorizationOf(
  { type, token }: RequestInput["auth"],
  user: string,
  password: string,
): string | undefined {
  if (type === "Bearer" && !token) throw serviceError("Missing Parameter: auth/token");
  if (type === "Bearer") return `Bearer ${token}`;
  if (type === "Digest" || !(user || password)) return undefined;
  return `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`;
}

interface Payload {
  readonly query?: string;
  readonly body?: Uint8Array;
  readonly implied?: Readonly<Record<string, string>>;
}

async function payloadOf({ method, data }: RequestInput): Promise<Payload> {
  const encode = (text: string): string => formEncode(textToBytes(text, data.encoding));
  const rows = [...pairsOf(data.args, "data/args"), ...(data.table ?? []).filter((row) => row !== null)];
  const pairs = rows.map(([name, value]) => (name ? `${encode(name)}=` : "") + encode(value ?? ""));
  const text = [...pairs, data.string].filter(Boolean).join("&");
  const raw = [data.bytes, data.stream, data.mimeStream].filter((value) => value !== undefined);

  if (!["post", "put", "patch", "delete"].includes(method)) return { query: text };
  if (raw.length > 1) throw serviceError("data may hold only one of bytes, stream and mimeStream");
  if (raw[0] === undefined) {
    if (method === "delete" && data.string === undefined) return { query: text };
    return text ? { body: textToBytes(text, data.encoding), implied: { "Content-Type": FORM } } : {};
  }
  const body = await bytesOf(raw[0], "data");
  if (!data.mimeStream) return { query: text, body, implied: { "Content-Type": FORM } };
  const { headers, content } = splitMimeMessage(body);
  return { query: text, body: content, implied: Object.fromEntries(headers) };
}

/** A list repeats its name, and null is left out. */
export function pairsOf(record: DataRecord | undefined, path: string): Header[] {
  const valuesOf = (value: Value): Value[] => (value instanceof List ? value.items : [value]);
  return [...(record ?? [])].flatMap(([name, values]) =>
    valuesOf(values).flatMap((value): Header[] => {
      if (value instanceof DataRecord) throw serviceError(`${path}/${name} must be text, but is a record`);
      return value === null ? [] : [[name, textOf(value)]];
    }),
  );
}

export function formEncode(bytes: Uint8Array): string {
  const percent = (letter: string): string =>
    `%${Buffer.from(letter, "latin1").toString("hex").toUpperCase()}`;
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(/[^\w.* -]/g, percent)
    .replaceAll(" ", "+");
}
