import type { Binding, Body } from "@millrace/contracts";
import { andThen, type Limits, type MaybePromise, problemError } from "@millrace/core";
import { decodeText, parseSavedPipeline, parseXml } from "@millrace/documents";
import type { Dialect } from "@millrace/flow";
import { ByteStream, DataRecord, describeType, List, parseJson } from "@millrace/values";
import { bindBody, bindParameters } from "./binding.ts";
import { addFields, type FormField, parseFields } from "./fields.ts";
import { effectiveType, FORM_TYPE, isJsonType, isXmlType, PIPELINE_TYPE } from "./media-type.ts";
import { parseMultipart } from "./multipart.ts";

export interface RequestContent {
  readonly query?: string;
  readonly body?: Body;
  /** Wins over the query and the body. */
  readonly input?: DataRecord;
  readonly binding?: Binding;
}

export interface ReadOptions {
  readonly dialect: Dialect;
  readonly limits: Limits;
  /** Named in errors. */
  readonly file?: string;
}

/** The pipeline that a request starts with. Unreadable input is BAD_INPUT, with line and column. */
export function readRequest(
  { query, body, input, binding }: RequestContent,
  options: ReadOptions,
): MaybePromise<DataRecord> {
  const pipeline = new DataRecord();
  const fields = query ? parseFields(query) : [];
  const reading = body && body.bytes.length > 0 ? readBody(body, pipeline, fields, options) : undefined;
  return andThen(reading, () => {
    if (binding?.body && body && isStructured(body, fields)) bindBody(pipeline, binding.body);
    if (fields.length > 0) addFields(pipeline, fields, options.dialect);
    if (input) pipeline.merge(input);
    if (binding) bindParameters(pipeline, binding.parameters, [...(input ?? []), ...fields]);
    const xml = pipeline.get("$xmldata");
    if (typeof xml === "string" || xml instanceof Uint8Array) {
      pipeline.delete("$xmldata");
      pipeline.set("node", parseXml(xml, { limits: options.limits }));
    }
    return pipeline;
  });
}

/** Whether the body was parsed as JSON or XML. */
function isStructured({ bytes, contentType }: Body, fields: readonly FormField[]): boolean {
  const { essence } = effectiveType(contentType, bytes);
  const isUnparsed = fields.some(
    ([name, value]) => /^(?:json|xml)Format$/.test(name) && /^(?:stream|bytes)$/.test(String(value)),
  );
  return (
    bytes.length > 0 &&
    !isUnparsed &&
    essence !== PIPELINE_TYPE &&
    (isJsonType(essence) || isXmlType(essence))
  );
}

function readBody(
  body: Body,
  pipeline: DataRecord,
  fields: FormField[],
  options: ReadOptions,
): MaybePromise<void> {
  const { bytes, contentType = "" } = body;
  const { essence, charset } = effectiveType(contentType, bytes);
  const { limits, file } = options;

  if (essence === PIPELINE_TYPE) {
    pipeline.replaceWith(parseSavedPipeline(bytes, { limits, charset, file }));
  } else if (isXmlType(essence)) {
    if (!passUnparsed("xml", bytes, pipeline, fields))
      pipeline.set("node", parseXml(bytes, { limits, charset, file }));
  } else if (isJsonType(essence)) {
    if (passUnparsed("json", bytes, pipeline, fields)) return;
    const value = parseJson(decodeText(bytes, { charset, kind: "json", file }), {
      maxNesting: limits.nesting,
      file,
    });
    if (value instanceof DataRecord) pipeline.replaceWith(value);
    else if (value instanceof List) pipeline.set("$rootArray", value);
    else
      throw problemError(
        "BAD_INPUT",
        `JSON input must be an object or an array, but is ${describeType(value)}`,
      );
  } else if (essence === FORM_TYPE) {
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
    for (const field of parseFields(text, charset)) fields.push(field);
  } else if (essence === "multipart/form-data") {
    return parseMultipart(bytes, contentType).then((parts) => {
      for (const field of parts.fields) fields.push(field);
      if (parts.files.length > 0) pipeline.set("$files", new List("record", parts.files));
      // Later servers do not split the parts, so their flows look for the whole body.
      if (options.dialect.name === "modern") pipeline.set("contentStream", new ByteStream(bytes));
    });
  } else {
    pipeline.set(essence === "application/x-wmflatfile" ? "ffdata" : "contentStream", new ByteStream(bytes));
  }
}

/** `?xmlFormat=stream` and its kin ask for the body as it came. */
function passUnparsed(
  kind: "xml" | "json",
  bytes: Uint8Array,
  pipeline: DataRecord,
  fields: FormField[],
): boolean {
  if (fields.length === 0) return false;
  const format = fields.find(([name]) => name === `${kind}Format`)?.[1];
  if (format === "stream") pipeline.set(`${kind}Stream`, new ByteStream(bytes));
  if (format === "bytes") pipeline.set(`${kind}Bytes`, bytes);
  return format === "stream" || format === "bytes";
}
