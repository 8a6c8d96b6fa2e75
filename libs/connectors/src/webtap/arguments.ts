import { isUtf8 } from "node:buffer";
import { FORM_TYPE, type FormField, parseFields, parseMediaType } from "@millrace/content";
import { encodeText } from "@millrace/documents";
import { DataRecord, List } from "@millrace/values";
import { formEncode, pairsOf } from "../http/flow-request.ts";
import type { Header } from "../http/headers.ts";

export interface Payload {
  readonly url: URL;
  readonly body: Uint8Array | undefined;
  readonly contentType: string | undefined;
}

/** The name=value arguments of a request, from its query and its form. */
export class Arguments {
  readonly #inQuery: FormField[];
  readonly #inForm: FormField[] | undefined;
  readonly #multipart: FormData | undefined;
  readonly #charset: string;

  /** A browser writes a form in the charset of its page. */
  static async of(payload: Payload, pageCharset: string): Promise<Arguments> {
    const { body, contentType = "" } = payload;
    const isMultipart = body && parseMediaType(contentType).essence === "multipart/form-data";
    const reader =
      isMultipart && new Response(Buffer.from(body), { headers: { "content-type": contentType } });
    // One that we cannot read is still the site's to judge.
    return new Arguments(
      payload,
      pageCharset,
      reader ? await reader.formData().catch(() => undefined) : undefined,
    );
  }

  private constructor({ url, body, contentType }: Payload, pageCharset: string, multipart?: FormData) {
    const isForm = parseMediaType(contentType).essence === FORM_TYPE;
    const [query, form] = [url.search.slice(1), isForm ? Buffer.from(body ?? []).toString("latin1") : ""];
    const charset = charsetOf(`${query}&${form}`, pageCharset);
    const read = (text: string): FormField[] => {
      try {
        return parseFields(text, charset);
      } catch {
        return parseFields(text, "iso-8859-1");
      }
    };
    const texts = [...(multipart ?? [])].filter(
      (part): part is [string, string] => typeof part[1] === "string",
    );
    this.#inQuery = read(query);
    this.#inForm = isForm ? read(form) : multipart && texts;
    this.#multipart = multipart;
    this.#charset = charset;
  }

  /** A name that repeats has a list. */
  toRecord(): DataRecord {
    const byName = Map.groupBy([...this.#inQuery, ...(this.#inForm ?? [])], ([name]) => name);
    return DataRecord.from(
      [...byName].map(([name, same]) => {
        const values = same.map(([, value]) => value);
        return [name, values.length > 1 ? List.from(values) : (values[0] ?? null)];
      }),
    );
  }

  /** The payload with these arguments. Each goes where it came from, and a new one into the form if there is one. */
  async replacedBy(values: DataRecord, payload: Payload, keepsQuery: boolean): Promise<Payload> {
    const namesIn = (fields: FormField[] = []): Set<string> => new Set(fields.map(([name]) => name));
    const queryNames = namesIn(this.#inQuery).difference(namesIn(this.#inForm));
    const { query = [], form = [] } = Object.groupBy(pairsOf(values, "reqVals"), ([name]) =>
      !this.#inForm || queryNames.has(name) ? "query" : "form",
    );
    const url = new URL(payload.url);
    url.search = [keepsQuery && url.search.slice(1), this.#encode(query)].filter(Boolean).join("&");
    if (!this.#inForm) return { ...payload, url };
    if (!this.#multipart) return { ...payload, url, body: Buffer.from(this.#encode(form)) };

    const parts = new FormData();
    const files = [...this.#multipart].filter(([, value]) => typeof value !== "string");
    for (const [name, value] of [...form, ...files]) parts.append(name, value);
    const encoded = new Response(parts);
    return {
      url,
      contentType: encoded.headers.get("content-type") ?? undefined,
      body: await encoded.bytes(),
    };
  }

  #encode(pairs: readonly Header[]): string {
    return pairs
      .map((pair) => pair.map((text) => formEncode(encodeText(text, this.#charset))).join("="))
      .join("&");
  }
}

/** Scripts send UTF-8 whatever their page is in, and text in another charset is hardly ever valid as that. */
function charsetOf(encoded: string, pageCharset: string): string {
  const runs = encoded.match(/(?:%[89a-f][\da-f])+/gi);
  return runs?.every((run) => isUtf8(Buffer.from(run.replaceAll("%", ""), "hex"))) ? "utf-8" : pageCharset;
}
