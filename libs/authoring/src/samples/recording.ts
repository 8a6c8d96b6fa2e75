import { problemError } from "@millrace/core";
import { z } from "zod";
import type { RecordedRequest } from "../api.ts";
import { decodeSample } from "./sample.ts";

const text = z.string().catch("");
const pairs = z.array(z.object({ name: z.string(), value: text })).catch([]);

/** As much of HAR 1.2 as a flow needs. Browsers leave out what they like, so only the request must be whole. */
const harEntry = z.object({
  request: z.object({
    method: z.string().trim().toUpperCase(),
    url: z.string(),
    bodySize: z.coerce.number().catch(0),
    postData: z.object({ mimeType: text, text, params: pairs }).nullish(),
  }),
  response: z
    .object({
      status: z.coerce.number().catch(0),
      headers: pairs,
      redirectURL: text,
      content: z.object({ mimeType: text, text, encoding: text }).optional(),
    })
    .optional(),
});
const harFile = z.object({ log: z.object({ entries: z.array(harEntry) }) });

export type HarEntry = z.infer<typeof harEntry>;

export function entriesOf(har: string): HarEntry[] {
  const refusal = (reason: string): Error =>
    problemError("BAD_INPUT", `this is not a HAR file: ${reason}`, {
      hint: "save one from the Network tab of a browser's developer tools",
    });
  let json: unknown;
  try {
    json = JSON.parse(har.replace(/^\uFEFF/, ""));
  } catch {
    throw refusal("it is not JSON");
  }
  const { data, error } = harFile.safeParse(json);
  if (error) throw refusal(`${error.issues[0]?.path.join("/") || "log"} is missing or malformed`);
  return data.log.entries;
}

/** The position of the request that a redirect led to, or -1. */
function redirectTarget(entries: readonly HarEntry[], position: number): number {
  const { request, response } = entries[position] as HarEntry;
  if (!response || response.status < 300 || response.status >= 400) return -1;
  const location =
    response.redirectURL || response.headers.find(({ name }) => name.toLowerCase() === "location")?.value;
  const target = location && URL.parse(location, request.url)?.href.replace(/#.*/, "");
  return entries.findIndex((entry, at) => at > position && entry.request.url.replace(/#.*/, "") === target);
}

function documentIn({ response }: HarEntry): string | undefined {
  const content = response?.content;
  if (!content?.text || !isDocumentType(content.mimeType)) return undefined;
  try {
    return content.encoding === "base64"
      ? decodeSample(Buffer.from(content.text, "base64"), content.mimeType)
      : content.text;
  } catch {
    // The request can still become a step. There is only no sample to build its queries on.
    return undefined;
  }
}

const isDocumentType = (type: string): boolean => /^(?:text|application)\/[^;]*(?:html|xml)/i.test(type);

export function recordedRequests(har: string): RecordedRequest[] {
  const entries = entriesOf(har);
  const targets = entries.map((_, position) => redirectTarget(entries, position));
  const lastOf = (position: number): HarEntry => {
    const target = targets[position] ?? -1;
    return target < 0 ? (entries[position] as HarEntry) : lastOf(target);
  };
  return entries.map(({ request: { method, url }, response }, position) => {
    const last = lastOf(position);
    const contentType = last.response?.content?.mimeType.split(";")[0] ?? "";
    const status = last.response?.status ?? 0;
    const isWanted = isDocumentType(contentType) && status >= 200 && status < 400;
    const isSuggested = isWanted && /^https?:/i.test(url) && !targets.includes(position);
    return {
      method,
      url,
      status: response?.status ?? 0,
      contentType,
      isSuggested,
      response: documentIn(last),
    };
  });
}
