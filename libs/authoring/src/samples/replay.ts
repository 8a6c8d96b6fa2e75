import { problemError } from "@millrace/core";
import type { HarEntry } from "./recording.ts";

const FORM = /^application\/x-www-form-urlencoded/i;
const SECRET_NAME = /pass|pwd|secret|token|api.?key|^pin$/i;

export interface FormField {
  readonly name: string;
  /** None for a secret, which must not end up in a package. */
  readonly values: readonly string[];
}

/** What it takes to make a recorded request again. Its cookies and its login are left behind. */
export interface Replay {
  readonly url: string;
  readonly method?: string;
  readonly form?: readonly FormField[];
  readonly body?: { readonly text: string; readonly type: string };
}

export function httpUrlOf(text: string): URL {
  const url = URL.parse(text.trim());
  if (!url || !/^https?:$/.test(url.protocol))
    throw problemError("BAD_INPUT", `"${text.slice(0, 100)}" is not an http or https URL`);
  return Object.assign(url, { username: "", password: "", hash: "" });
}

function fieldsOf(pairs: Iterable<readonly [string, string]>): FormField[] {
  return [...Map.groupBy(pairs, ([name]) => name)].map(([name, given]) => ({
    name,
    values: SECRET_NAME.test(name) ? [] : given.map(([, value]) => value),
  }));
}

/** Undefined for text that would not be the same once it is encoded again: not pairs, or not UTF-8. */
function formIn(encoded: string): FormField[] | undefined {
  const pairs = [...new URLSearchParams(encoded)];
  const isPlain =
    encoded.split("&").every((pair) => pair.indexOf("=") > 0) && !pairs.join().includes("\uFFFD");
  return isPlain ? fieldsOf(pairs) : undefined;
}

export function replayOf({ request: { url: address, method: verb, postData, bodySize } }: HarEntry): Replay {
  const url = httpUrlOf(address);
  const method = verb === "GET" ? undefined : verb.toLowerCase();
  if (!postData || (postData.text === "" && postData.params.length === 0)) {
    if (bodySize > 0)
      throw problemError("BAD_INPUT", `the recording lacks the body of the request to ${url.pathname}`);
    const form = verb === "GET" ? formIn(url.search.slice(1)) : undefined;
    return { url: form ? url.origin + url.pathname : url.href, method, form };
  }
  const { mimeType: type, text, params } = postData;
  if (/^multipart\//i.test(type))
    throw problemError("UNSUPPORTED", `the request to ${url.pathname} is a multipart upload`, {
      hint: "leave it out, and build its body with pub.mime",
    });
  const form =
    text === "" ? fieldsOf(params.map(({ name, value }) => [name, value])) : FORM.test(type) && formIn(text);
  return form ? { url: url.href, method, form } : { url: url.href, method, body: { text, type } };
}
