import { problemError } from "@millrace/core";
import {
  decodeText,
  encodeText,
  formatIDataXml,
  formatValuesXml,
  parseSavedPipeline,
  XmlNode,
} from "@millrace/documents";
import { compileCondition, type Shape, violationsOf } from "@millrace/flow";
import {
  ByteStream,
  DataRecord,
  decodeBinary,
  encodeBinary,
  formatJson,
  List,
  parseJson,
} from "@millrace/values";
import type { Answers } from "./question.ts";

type Format = "idata" | "values" | "json" | "binary";

const formatters = { idata: formatIDataXml, values: formatValuesXml, json: formatJson };

export const dataAnswers: Answers = {
  async read({ scope }, handle: string) {
    const stream = scope.lent(handle);
    if (stream instanceof ByteStream) return stream.read();
    throw problemError("SERVICE_FAILED", "the stream was closed when the call that opened it ended");
  },

  /** The text of a node's document, and which of its elements the node is; -1 for the document itself. */
  xmlNode({ scope }, handle: string) {
    const node = scope.lent(handle);
    if (!(node instanceof XmlNode) || node.isHtml) {
      throw problemError(
        "UNSUPPORTED",
        "Java services can look only into XML nodes of the running call, not HTML",
      );
    }
    const inOrder = (parent: XmlNode): XmlNode[] =>
      parent.elements.flatMap((child) => [child, ...inOrder(child)]);
    const { document } = node;
    return { text: document.source, element: node === document ? -1 : inOrder(document).indexOf(node) };
  },

  encode(_context, format: Format, record: DataRecord, charset: string | null) {
    if (format === "binary") return encodeBinary(record);
    const text = formatters[format](record);
    const declared = charset ? text.replace(/^(<\?xml [^>]*encoding=")[^"]*/, `$1${charset}`) : text;
    return encodeText(declared, charset ?? undefined);
  },

  decode({ environment: { limits } }, format: Format, bytes: Uint8Array, named: string | null) {
    if (format === "binary") return decodeBinary(bytes) as DataRecord;
    const text = decodeText(bytes, { charset: named ?? undefined, kind: format === "json" ? "json" : "xml" });
    if (format !== "json") return parseSavedPipeline(text, { limits });
    const value = parseJson(text, { maxNesting: limits.nesting });
    if (value instanceof DataRecord) return value;
    if (value instanceof List) return { $rootArray: value };
    throw problemError("BAD_INPUT", "the JSON text is neither an object nor an array");
  },

  evaluate: (_context, expression: string, variables: DataRecord) => compileCondition(expression)(variables),

  validate({ environment: { namespace } }, record: DataRecord, definition: DataRecord, limit: string) {
    // The definition went to Java as a record, with the fields that it has here.
    const shape: Shape = JSON.parse(formatJson(definition));
    const found = violationsOf(record, shape, (name) => namespace.record(name)).take(Number(limit));
    const errors = found
      .map(({ path, rule, message }) => ({ pathName: path, errorCode: rule, errorMessage: message }))
      .toArray();
    return { isValid: `${errors.length === 0}`, errors: errors.length > 0 ? errors : undefined };
  },
};
