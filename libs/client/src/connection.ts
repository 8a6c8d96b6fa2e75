import {
  ConnectionException,
  type ErrorReply,
  IllegalRequestException,
  refusalOf,
  ServiceException,
  TXException,
} from "./errors.ts";
import type { Document } from "./types.ts";

export interface ConnectionOptions {
  /** Such as `https://millrace.example.com`. */
  readonly url: string;
  readonly user?: string;
  readonly password?: string;
  /** For a proxy, or certificates of your own. */
  readonly fetch?: typeof fetch;
}

export interface Request {
  readonly body?: Pick<Document, "text" | "contentType">;
  readonly headers?: Readonly<Record<string, string | undefined>>;
  readonly signal?: AbortSignal;
}

/** The server, or a proxy before it, cannot take the request just now. */
const BUSY_STATUSES = [408, 429, 502, 503, 504];

export class Connection {
  readonly #base: string;
  readonly #authorization: string | undefined;
  readonly #fetch: typeof fetch;

  constructor({ url, user, password = "", fetch: given = fetch }: ConnectionOptions) {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.username) {
      throw new IllegalRequestException("url must start with http:// or https://, and hold no login");
    }
    this.#base = parsed.origin + parsed.pathname.replace(/\/$/, "");
    this.#authorization = user && `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`;
    this.#fetch = given;
  }

  /** Answers with the reply's JSON. Whatever it throws, an abort aside, is a ServiceException. */
  async ask<Reply>(method: string, path: string, { body, headers, signal }: Request = {}): Promise<Reply> {
    const sent = Object.entries({
      accept: "application/json",
      authorization: this.#authorization,
      "content-type": body?.contentType.replace(/^([^;]*)$/, "$1; charset=utf-8"),
      ...headers,
    }).filter((header): header is [string, string] => header[1] !== undefined);
    // Node's fetch drops the login at a redirect, and turns a POST into a GET.
    const init = {
      method,
      headers: new Headers(sent),
      body: body?.text,
      signal,
      redirect: "manual",
    } as const;
    let response: Response;
    let text: string;
    try {
      response = await this.#fetch(this.#base + path, init);
      text = await response.text();
    } catch (cause) {
      signal?.throwIfAborted();
      const { message } = ((cause as Error).cause ?? cause) as Error;
      throw new ConnectionException(`no answer from ${this.#base}: ${message}`, { cause });
    }
    const reply = response.status === 204 ? {} : parsed(text);
    if (response.ok && reply) return reply as Reply;
    throw this.#errorOf(response.status, reply);
  }

  #errorOf(status: number, reply: Partial<ErrorReply> | undefined): ServiceException {
    if (reply?.$error === undefined) {
      const message = `${this.#base} answered ${status}, and not as a Millrace server does`;
      const isBusy = status >= 500 || BUSY_STATUSES.includes(status);
      return isBusy ? new ConnectionException(message) : new IllegalRequestException(message);
    }
    const error = reply as ErrorReply;
    if (BUSY_STATUSES.includes(status)) return new ConnectionException(error);
    if (status < 500) return refusalOf(error);
    return error.$errorType?.endsWith(".TXException") ? new TXException(error) : new ServiceException(error);
  }
}

export function invokePath(service: string): string {
  if (/^[^:]+:[^:]+$/.test(service)) return `/invoke/${encodeURIComponent(service)}`;
  throw new IllegalRequestException(`"${service}" is not the name of a service, such as shop.order:submit`);
}

export function transactionPath(tid: string): string {
  if (/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(tid)) return `/tx/${tid}`;
  throw new IllegalRequestException(`"${tid}" is not a transaction id`);
}

function parsed(text: string): object | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
