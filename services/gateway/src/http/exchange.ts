import type { IncomingMessage, ServerResponse } from "node:http";
import type { Body, CallOptions } from "@millrace/contracts";
import { Cancellation, problemError } from "@millrace/core";
import type { Transport } from "@millrace/flow";
import type { GatewaySettings } from "../settings.ts";
import type { Visit } from "../traffic.ts";
import { checkAnnouncedSize, hasBody, readBytes } from "./body.ts";
import { Outbox } from "./outbox.ts";

export interface Reply {
  readonly status?: number;
  readonly reason?: string;
  readonly contentType?: string;
  readonly headers?: readonly (readonly [name: string, value: string])[];
  /** Text is sent as UTF-8. */
  readonly body?: string | Uint8Array;
}

/** Framing is the server's business, whatever a flow asks for. */
const FRAMING_HEADERS = /^(?:content-length|transfer-encoding|connection|keep-alive|upgrade|trailer)$/i;
const CREDENTIAL_HEADERS = /^(?:authorization|proxy-authorization)$/i;

/** Counted as the status of a request that got no answer, as nginx does. */
const CLIENT_LEFT = 499;

const outbox = new Outbox();

type ExchangeLimits = Pick<GatewaySettings, "maxBodyBytes" | "requestTimeoutSeconds">;

/** One HTTP request and its answer. */
export class Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly method: string;
  /** Still percent-encoded. A URL alias replaces it. */
  path: string;
  readonly query: string;
  /** Cancelled when the client leaves without its answer. */
  readonly cancellation = new Cancellation();
  traceparent: string | undefined;
  visit: Visit | undefined;
  /** For error replies: the service that was asked for, and the type that the body was read as. */
  service: string | undefined;
  requestType: string | undefined;
  readonly #limits: ExchangeLimits;
  readonly #headers: string[] = [];

  constructor(request: IncomingMessage, response: ServerResponse, limits: ExchangeLimits) {
    const url = request.url ?? "/";
    const mark = url.indexOf("?");
    this.request = request;
    this.response = response;
    this.method = request.method ?? "GET";
    this.path = mark < 0 ? url : url.slice(0, mark);
    this.query = mark < 0 ? "" : url.slice(mark + 1);
    this.traceparent = this.header("traceparent");
    this.requestType = request.headers["content-type"];
    this.#limits = limits;
    response.on("close", () => {
      if (!response.writableEnded) this.cancellation.cancel(problemError("CANCELLED", "the client has left"));
      this.#endVisit();
    });
  }

  get isSecure(): boolean {
    return "encrypted" in this.request.socket;
  }

  get callOptions(): CallOptions {
    return { cancellation: this.cancellation, traceparent: this.traceparent };
  }

  /** `name` is in lower case. */
  header(name: string): string | undefined {
    const value = this.request.headers[name];
    return Array.isArray(value) ? value.join(", ") : value;
  }

  prefers(preference: "respond-async" | "return=pipeline"): boolean {
    const preferences = this.header("prefer")?.toLowerCase().split(/[,;]/);
    return preferences?.some((one) => one.trim() === preference) ?? false;
  }

  /** The decoded segments of the path after a prefix. */
  segmentsAfter(prefix: string): string[] {
    const rest = this.path.slice(prefix.length);
    try {
      return rest.includes("%") ? rest.split("/").map(decodeURIComponent) : rest.split("/");
    } catch {
      throw problemError("BAD_INPUT", "the path of the URL is not percent-encoded UTF-8");
    }
  }

  requireMethod(allowed: readonly string[]): void {
    if (allowed.includes(this.method)) return;
    this.addHeader("Allow", allowed.join(", "));
    throw problemError(
      "METHOD_NOT_ALLOWED",
      `${this.method} is not allowed here, only ${allowed.join(", ")}`,
    );
  }

  /** Call this only once the caller is known to be allowed: a stranger's body is never kept. */
  async readBody(limit = this.#limits.maxBodyBytes): Promise<Body | undefined> {
    if (!hasBody(this.request)) return undefined;
    checkAnnouncedSize(this.request, limit);
    if (this.request.headers.expect) this.response.writeContinue();
    return {
      bytes: await readBytes(this.request, limit, this.visit),
      contentType: this.request.headers["content-type"],
    };
  }

  transport(): Transport {
    const { rawHeaders, socket, url, headers } = this.request;
    const hasSecrets = headers.authorization || headers.cookie || headers["proxy-authorization"];
    return {
      protocol: "http",
      method: this.method,
      url,
      headers: hasSecrets ? maskedHeaders(rawHeaders) : rawHeaders,
      remoteAddress: socket.remoteAddress,
      remotePort: socket.remotePort,
      localAddress: socket.localAddress,
      localPort: socket.localPort,
      secure: this.isSecure,
    };
  }

  /** Goes out with whatever reply is sent, an error included. */
  addHeader(name: string, value: string): void {
    this.#headers.push(name, value);
  }

  send({ status = 200, reason, contentType, headers: given = [], body = "" }: Reply): void {
    const headers = [...this.#headers, "X-Content-Type-Options", "nosniff"];
    for (const [name, value] of given) {
      const isReplaced = contentType !== undefined && name.toLowerCase() === "content-type";
      if (!isReplaced && !FRAMING_HEADERS.test(name)) headers.push(name, value);
    }
    const isText = typeof body === "string";
    const needsCharset = isText && !contentType?.includes("charset=");
    if (contentType)
      headers.push("Content-Type", needsCharset ? `${contentType}; charset=utf-8` : contentType);
    const bytes = isText ? Buffer.byteLength(body) : body.length;
    if (status !== 204 && status !== 304) headers.push("Content-Length", `${bytes}`);
    this.response.writeHead(status, reason, headers);
    outbox.post(bytes, () => this.#write(body));
  }

  #write(body: string | Uint8Array): void {
    if (this.response.destroyed) return;
    this.response.end(body);
    const unsent = this.response.writableLength;
    if (unsent === 0) return;
    this.visit?.hold(unsent);
    // Drops a client that has stopped reading. One that reads slowly keeps the timer from firing.
    this.response.setTimeout(this.#limits.requestTimeoutSeconds * 1000);
  }

  #endVisit(): void {
    const { visit, response } = this;
    const status = response.headersSent ? response.statusCode : CLIENT_LEFT;
    visit?.span?.set({
      "http.request.method": this.method,
      "http.response.status_code": status,
      "millrace.service": this.service,
    });
    visit?.end(status);
  }
}

/** Flows may log what they see. They get the scheme of a Basic login, and every cookie but the session's. */
export function maskedHeaders(namesAndValues: readonly string[]): string[] {
  return namesAndValues.map(masked);
}

function masked(text: string, position: number, all: readonly string[]): string {
  const name = position % 2 === 1 ? (all[position - 1] as string) : "";
  if (CREDENTIAL_HEADERS.test(name)) return /^basic /i.test(text) ? "Basic ****" : text;
  return name.length === 6 && name.toLowerCase() === "cookie"
    ? text.replace(/\bssnid=[^;]*/g, "ssnid=****")
    : text;
}
