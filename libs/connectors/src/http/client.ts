import type { Agent, ClientRequestArgs, IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { Capability, serviceError } from "@millrace/flow";
import { bounded } from "../network/bounded.ts";
import { codeOf, remoteFailure } from "../network/failure.ts";
import type { Dial, Network } from "../network/network.ts";
import type { CookieJar } from "./cookie-jar.ts";
import { checkHeaders, type Header, headerValue, withDefaults, without } from "./headers.ts";
import { HttpResponse, NET_EXCEPTION } from "./response.ts";

export interface HttpRequest {
  readonly url: URL;
  /** Upper case. GET by default. */
  readonly method?: string;
  readonly headers?: readonly Header[];
  readonly body?: Uint8Array | undefined;
  /** True by default. */
  readonly followRedirects?: boolean;
  /** Sees the first URL and every redirect before it is dialled, and throws to refuse it. */
  readonly checkHop?: (url: URL) => void;
  readonly cookies?: CookieJar | undefined;
  /** The longest silence, before the headers or inside the body. */
  readonly timeoutMs?: number | undefined;
  readonly connectTimeoutMs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

type Hop = HttpRequest & Required<Pick<HttpRequest, "method" | "headers">>;

const MAX_REDIRECTS = 20;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const SAFE_METHODS = new Set(["GET", "HEAD", "OPTIONS", "TRACE"]);
/** What another origin may see of the caller's headers. Any other could be a credential, such as X-API-Key. */
const PUBLIC_HEADER = /^(?:accept(?:-.*)?|content-.*|user-agent|cache-control|range|soapaction)$/i;
/** Below the five seconds after which many servers close an idle connection. */
const KEEP_ALIVE_MS = 4000;

/** Throws unless the text is an http or https URL. The error leaves the text out, since it may hold a secret. */
export function parseHttpUrl(text: string, base?: URL): URL {
  const url = URL.parse(text.trim(), base?.href);
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  const subject = base ? `${base.host} redirected to a location that` : "url";
  throw serviceError(
    `${subject} is not a URL that begins with http: or https:`,
    "java.net.MalformedURLException",
  );
}

/** HTTP/1.1 under the egress rule. It is built on node:http, which keeps the letter case and order of headers. */
export class HttpClient implements Disposable {
  readonly #network: Network;
  readonly #agents = new Map<string, Agent>();

  constructor(network: Network) {
    this.#network = network;
  }

  /** Any status is an answer. The caller must read or discard the body. */
  async request(request: HttpRequest): Promise<HttpResponse> {
    let hop: Hop = { ...request, method: request.method ?? "GET", headers: request.headers ?? [] };
    checkHeaders(hop.headers);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      hop.checkHop?.(hop.url);
      const response = await this.#exchange(hop);
      for (const [name, value] of response.headers) {
        if (name.toLowerCase() === "set-cookie") hop.cookies?.store(hop.url, value);
      }
      const location = response.header("location");
      if (!location || !REDIRECTS.has(response.status) || hop.followRedirects === false) return response;
      response.discard();
      hop = redirected(hop, response.status, location);
    }
    throw serviceError(`${request.url.host}: more than ${MAX_REDIRECTS} redirects`, NET_EXCEPTION);
  }

  [Symbol.dispose](): void {
    for (const agent of this.#agents.values()) agent.destroy();
  }

  async #exchange(hop: Hop): Promise<HttpResponse> {
    const { url, method, body, signal } = hop;
    const bounds = { subject: url.host, signal, timeoutMs: hop.timeoutMs || this.#network.timeoutMs };
    const port = Number(url.port || (url.protocol === "https:" ? 443 : 80));
    const options: ClientRequestArgs & { dial: Dial } = {
      agent: this.#agentFor(url.protocol),
      host: url.hostname,
      port,
      method,
      path: url.pathname + url.search,
      headers: headersToSend(hop).flat(),
      dial: { host: url.hostname, port, signal, timeoutMs: hop.connectTimeoutMs },
    };
    signal?.throwIfAborted();
    const outgoing = process.getBuiltinModule("node:http").request(options);
    try {
      const message = await bounded(
        { ...bounds, abandon: () => outgoing.destroy() },
        () =>
          new Promise<IncomingMessage>((resolve, reject) => {
            outgoing.on("response", resolve).on("error", reject);
            outgoing.on("close", () => reject(new Error("the connection closed without an answer")));
            outgoing.end(body);
          }),
      );
      return new HttpResponse(url, message, bounds, this.#network.maxTransferBytes);
    } catch (error) {
      // The server closed an idle connection just as it was reused. Only a harmless request is sent again.
      const stale = outgoing.reusedSocket && codeOf(error) === "ECONNRESET";
      if (stale && SAFE_METHODS.has(method)) return this.#exchange(hop);
      throw remoteFailure(url.host, error, { errorType: NET_EXCEPTION });
    }
  }

  #agentFor(protocol: string): Agent {
    const known = this.#agents.get(protocol);
    if (known) return known;
    const { Agent } = process.getBuiltinModule("node:http");
    const agent = new Agent({ keepAlive: true, timeout: KEEP_ALIVE_MS });
    const open = async (dial: Dial): Promise<Socket> => {
      const socket = await this.#network.dial(dial);
      return protocol === "https:" ? this.#network.secure(socket, dial) : socket;
    };
    agent.createConnection = (options, done) => {
      open((options as { dial: Dial }).dial).then(
        (socket) => done?.(null, socket),
        (error: Error) => done?.(error, undefined as never),
      );
      return undefined;
    };
    this.#agents.set(protocol, agent);
    return agent;
  }
}

function headersToSend({ url, method, headers, body, cookies }: Hop): Header[] {
  const cookie = [headerValue(headers, "cookie"), cookies?.headerFor(url)].filter(Boolean).join("; ");
  // The length is always ours: a wrong one would make the rest of the body a second request.
  const own = without(headers, /^(?:cookie|content-length|transfer-encoding)$/i);
  const sent = withDefaults(own, { Host: url.host, "User-Agent": "Millrace", Accept: "*/*" });
  if (cookie) sent.push(["Cookie", cookie]);
  if (body || !SAFE_METHODS.has(method)) sent.push(["Content-Length", String(body?.length ?? 0)]);
  return sent;
}

function redirected(hop: Hop, status: number, location: string): Hop {
  const url = parseHttpUrl(Buffer.from(location, "latin1").toString(), hop.url);
  const headers =
    url.origin === hop.url.origin ? hop.headers : hop.headers.filter(([name]) => PUBLIC_HEADER.test(name));
  const becomesGet = status === 303 ? hop.method !== "HEAD" : status < 303 && hop.method === "POST";
  if (!becomesGet) return { ...hop, url, headers };
  return { ...hop, url, method: "GET", body: undefined, headers: without(headers, /^content-/i) };
}

export const httpCapability = new Capability<HttpClient>("an HTTP client");
