import { unescape as percentDecode } from "node:querystring";
import { PIPELINE_TYPE, parseMediaType, problemFromRecord } from "@millrace/content";
import { type Problem, ProblemError, problemError } from "@millrace/core";
import { formatIDataXml, parseIDataXml } from "@millrace/documents";
import { type Frame, serviceError } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { httpCapability, parseHttpUrl } from "../http/client.ts";
import type { CookieJar } from "../http/cookie-jar.ts";
import type { Header } from "../http/headers.ts";
import { NET_EXCEPTION } from "../http/response.ts";
import { aliasUrl } from "../network/server-url.ts";

/** The server, or a proxy before it, cannot take the request just now. */
const BUSY_STATUSES = [408, 429, 502, 503, 504];

export interface RemoteRequest {
  readonly method?: string;
  /** A record goes with all its types, and anything else as JSON. */
  readonly body?: DataRecord | object;
  readonly prefer?: string;
  readonly cookies?: CookieJar;
  readonly timeoutMs?: number;
}

/** Another Millrace, behind an alias whose URL is `https://user:password@host:5555`. */
export class RemoteServer {
  readonly #caller: Frame;
  readonly #alias: string;
  readonly #url: URL;

  constructor(caller: Frame, alias: string) {
    this.#caller = caller;
    this.#alias = alias;
    this.#url = parseHttpUrl(aliasUrl(caller, "remote", alias));
  }

  /** Answers with the reply's pipeline, which is empty for a mere acknowledgment. An error reply is thrown. */
  async ask(
    path: string,
    { method = "POST", body, prefer, cookies, timeoutMs }: RemoteRequest = {},
  ): Promise<DataRecord> {
    const { cancellation, traceparent, environment } = this.#caller.execution;
    const { origin, pathname, username, password } = this.#url;
    const login = Buffer.from(`${percentDecode(username)}:${percentDecode(password)}`).toString("base64");
    const isPipeline = body instanceof DataRecord;
    const headers = Object.entries({
      Accept: PIPELINE_TYPE,
      Authorization: username && `Basic ${login}`,
      "Content-Type": body && (isPipeline ? PIPELINE_TYPE : "application/json"),
      Prefer: prefer,
      traceparent,
    }).flatMap(([name, value]): Header[] => (value ? [[name, value]] : []));
    const response = await this.#caller.need(httpCapability).request({
      url: new URL(origin + pathname.replace(/\/$/, "") + path),
      method,
      headers,
      body: body && Buffer.from(isPipeline ? formatIDataXml(body) : JSON.stringify(body)),
      followRedirects: false,
      cookies,
      timeoutMs,
      signal: cancellation.signal,
    });
    const { status } = response;
    const bytes = await response.bytes();
    const isOurs = parseMediaType(response.header("content-type")).essence === PIPELINE_TYPE;
    const reply = isOurs ? parseIDataXml(bytes, { limits: environment.limits }) : undefined;
    if (status < 300 && (reply || status === 201 || status === 202)) return reply ?? new DataRecord();
    const problem = reply && problemFromRecord(reply);
    if (problem)
      throw this.failure({ ...problem, retryable: problem.retryable || BUSY_STATUSES.includes(status) });
    throw problemError(
      "SERVICE_FAILED",
      `${this.#alias} answered ${status}, and not as a Millrace server does`,
      {
        errorType: NET_EXCEPTION,
        retryable: BUSY_STATUSES.includes(status),
      },
    );
  }

  /** Whatever it was there, here it is the failure of a service. The message stays, since flows branch on it. */
  failure({ message, errorType, retryable, hint }: Problem): ProblemError {
    const origin = `the remote server ${this.#alias} said so`;
    return new ProblemError({ code: "SERVICE_FAILED", message, errorType, retryable, hint: hint ?? origin });
  }
}

export function invokePath(service: string): string {
  if (!service.includes(":"))
    throw serviceError(`"${service}" is not the name of a service, such as shop.order:submit`);
  return `/invoke/${encodeURIComponent(service.toWellFormed())}`;
}
