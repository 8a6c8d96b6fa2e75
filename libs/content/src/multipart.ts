import { buffer } from "node:stream/consumers";
import { messageOf, problemError } from "@millrace/core";
import { decodeText } from "@millrace/documents";
import { DataRecord, type Value } from "@millrace/values";
import type { FormField } from "./fields.ts";
import { isJsonType, isXmlType } from "./media-type.ts";

export interface Multipart {
  readonly fields: FormField[];
  /** For each uploaded file: its `field`, `filename` and `contentType`. */
  readonly files: DataRecord[];
}

/** Splits multipart/form-data. An uploaded file is text if its type says so and it can be read as such, else bytes. */
export async function parseMultipart(bytes: Uint8Array, contentType: string): Promise<Multipart> {
  const { default: busboy } = await import("busboy");
  const fields: Promise<FormField>[] = [];
  const files: DataRecord[] = [];
  try {
    // The body limit has already been applied, and busboy would cut long fields short.
    const limits = { fieldSize: Number.POSITIVE_INFINITY };
    const parser = busboy({ headers: { "content-type": contentType }, limits, defParamCharset: "utf8" });
    const closed = new Promise((resolve, reject) => parser.on("close", resolve).on("error", reject));
    parser.on("field", (name, value) => fields.push(Promise.resolve([name ?? "", value])));
    parser.on("file", (name = "", stream, { filename, mimeType }) => {
      files.push(DataRecord.of({ field: name, filename, contentType: mimeType }));
      const content = buffer(stream).catch(() => Buffer.alloc(0));
      fields.push(content.then((file) => [name, name === "$xmldata" ? file : fileValue(file, mimeType)]));
    });
    parser.end(bytes);
    await closed;
  } catch (cause) {
    throw problemError("BAD_INPUT", `cannot read the multipart body: ${messageOf(cause)}`);
  }
  return { fields: await Promise.all(fields), files };
}

function fileValue(bytes: Uint8Array, type: string): Value {
  if (!type.startsWith("text/") && !isXmlType(type) && !isJsonType(type)) return bytes;
  try {
    return decodeText(bytes, { kind: isXmlType(type) ? "xml" : "text" });
  } catch {
    return bytes;
  }
}
