import { type Header, without } from "../http/headers.ts";
import type { SiteAnswer, SiteRequest } from "./site.ts";

const MOST_ENTRIES = 200;
const MOST_CHARACTERS = 16 * 1024 * 1024;
const LONGEST_BODY = 2 * 1024 * 1024;

/** The latest pages of one session, as the entries of an HTTP Archive (HAR 1.2). */
export class Recording {
  /** As JSON. */
  #entries: string[] = [];
  #size = 0;

  add(request: SiteRequest, answer: SiteAnswer, began: Date): void {
    const entry = JSON.stringify(entryOf(request, answer, began));
    this.#entries.push(entry);
    this.#size += entry.length;
    while (this.#entries.length > MOST_ENTRIES || this.#size > MOST_CHARACTERS)
      this.#size -= this.#entries.shift()?.length ?? 0;
  }

  clear(): void {
    this.#entries = [];
    this.#size = 0;
  }

  toHar(): string {
    return `{"log":{"version":"1.2","creator":{"name":"Millrace WebTap","version":"1"},"entries":[${this.#entries}]}}`;
  }
}

const named = (pairs: Iterable<Header>): object[] => Array.from(pairs, ([name, value]) => ({ name, value }));

function contentOf(mimeType: string | undefined, size: number, text: () => string | undefined): object {
  const kept = size > LONGEST_BODY ? { comment: "too large to record" } : { text: text() };
  return { mimeType: mimeType ?? "", ...kept };
}

/** Redirects are part of the entry that led to them. Cookies and logins are left out. */
function entryOf({ method, url, headers, body, contentType }: SiteRequest, answer: SiteAnswer, began: Date) {
  const time = Date.now() - began.getTime();
  const common = { httpVersion: "HTTP/1.1", cookies: [], headersSize: -1 };
  const size = answer.bytes.length;
  return {
    startedDateTime: began.toISOString(),
    time,
    request: {
      method,
      url: url.href,
      ...common,
      headers: named(headers),
      queryString: named(url.searchParams),
      postData: body && contentOf(contentType, body.length, () => Buffer.from(body).toString()),
      bodySize: body?.length ?? 0,
    },
    response: {
      status: answer.status,
      statusText: answer.reason,
      ...common,
      headers: named(without(answer.headers, /^set-cookie$/i)),
      content: { size, ...contentOf(answer.contentType, size, () => answer.decoded?.text) },
      redirectURL: answer.url.href === url.href ? "" : answer.url.href,
      bodySize: size,
    },
    cache: {},
    timings: { send: 0, wait: time, receive: 0 },
  };
}
