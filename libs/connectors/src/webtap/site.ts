import { promisify } from "node:util";
import { isJsonType, isXmlType, parseMediaType } from "@millrace/content";
import { messageOf, problemError } from "@millrace/core";
import { decodePage } from "@millrace/documents";
import { type Frame, serviceError } from "@millrace/flow";
import { httpCapability } from "../http/client.ts";
import { answerDigest } from "../http/digest.ts";
import { httpSessionOf } from "../http/flow-request.ts";
import { type Header, withDefaults, without } from "../http/headers.ts";
import type { HttpResponse } from "../http/response.ts";
import { networkCapability } from "../network/network.ts";
import type { Payload } from "./arguments.ts";
import type { Tap } from "./definition.ts";

export interface SiteRequest extends Payload {
  readonly method: string;
  readonly headers: readonly Header[];
}

export interface SiteAnswer extends Pick<HttpResponse, "url" | "status" | "reason" | "headers"> {
  readonly contentType: string | undefined;
  readonly bytes: Uint8Array;
  /** Of HTML, XML, JSON and plain text. */
  readonly decoded: { readonly text: string; readonly charset: string } | undefined;
}

export interface SiteLogin {
  readonly under: URL;
  readonly user: string;
  readonly password: string;
}

/** Asks the site, with the cookies that the session's flows have too. */
export async function askSite(
  request: SiteRequest,
  tap: Tap,
  logins: readonly SiteLogin[],
  frame: Frame,
): Promise<SiteAnswer> {
  const { method, body } = request;
  const send = (url: URL, authorization: string | undefined): Promise<HttpResponse> =>
    frame.need(httpCapability).request({
      url,
      method,
      body,
      headers: withDefaults(without(request.headers, /^content-type$/i), {
        "Content-Type": request.contentType,
        Authorization: authorization,
        // Sites refuse a form that does not seem to come from one of their pages.
        ...(body && { Origin: url.origin, Referer: `${url.origin}/` }),
      }),
      cookies: httpSessionOf(frame).cookies,
      checkHop: (hop) => requireAllowed(tap, hop),
      signal: frame.execution.cancellation.signal,
    });

  // A login is sent only when it is asked for, so a site that wants Digest never sees the password.
  let response = await send(request.url, undefined);
  const canRepeat = method === "GET" || response.url.href === request.url.href;
  const authorization = response.status === 401 && canRepeat && answerChallenge(response, method, logins);
  if (authorization) {
    response.discard();
    response = await send(response.url, authorization);
  }
  return answerOf(response, frame.need(networkCapability).maxTransferBytes);
}

function requireAllowed(tap: Tap, url: URL): void {
  if (!tap.allows(url)) throw problemError("FORBIDDEN", `${url.host} is not among the hosts of ${tap.name}`);
}

function answerChallenge({ url, headers }: HttpResponse, method: string, logins: readonly SiteLogin[]) {
  const login = logins.findLast(
    ({ under }) =>
      under.origin === url.origin && `${url.pathname}/`.startsWith(under.pathname.replace(/\/?$/, "/")),
  );
  if (!login) return undefined;
  const challenges = headers.flatMap(([name, value]) => (/^www-authenticate$/i.test(name) ? value : []));
  const digest = challenges.map((one) => answerDigest(one, { ...login, method, url })).find(Boolean);
  return digest ?? `Basic ${Buffer.from(`${login.user}:${login.password}`).toString("base64")}`;
}

async function answerOf(response: HttpResponse, maxBytes: number): Promise<SiteAnswer> {
  const { url, status, reason, headers } = response;
  const contentType = response.header("content-type");
  const bytes = await unpacked(response, maxBytes);
  const { essence, charset } = parseMediaType(contentType);
  const isText =
    essence !== "image/svg+xml" &&
    (/^text\/(?:html|plain|csv)$/.test(essence) || isXmlType(essence) || isJsonType(essence));
  return {
    url,
    status,
    reason,
    headers,
    contentType,
    bytes,
    decoded: isText ? decodePage(bytes, charset) : undefined,
  };
}

/** We ask for no compression, but some sites use it anyway. */
async function unpacked(response: HttpResponse, maxOutputLength: number): Promise<Uint8Array> {
  const bytes = await response.bytes();
  const encoding = response.header("content-encoding")?.toLowerCase() ?? "identity";
  if (encoding === "identity" || bytes.length === 0) return bytes;
  const zlib = await import("node:zlib");
  const unpack = encoding === "br" ? promisify(zlib.brotliDecompress) : promisify(zlib.unzip);
  try {
    return await unpack(bytes, { maxOutputLength });
  } catch (error) {
    throw serviceError(`cannot unpack the ${encoding} answer of ${response.url.host}: ${messageOf(error)}`);
  }
}
