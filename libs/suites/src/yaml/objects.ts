import { parseHtml, parseXml, XmlDocument } from "@millrace/documents";
import type { Draft } from "@millrace/packages/yaml";
import { ByteStream, type HostObject, textOf, type Value } from "@millrace/values";

/** Values that a pipeline can hold and a flow cannot set, which a test needs for its inputs and mocks. */
export const OBJECT_TAGS = new Map<string, (text: string) => Value>([
  ["xml", (text) => parseXml(text)],
  ["html", (text) => parseHtml(text)],
  ["stream", (text) => new ByteStream(Buffer.from(text, "base64"))],
]);

/** Any other object, such as a connection, is null: only services that are mocked too can use it. */
export function draftObject(object: HostObject): Draft {
  if (object instanceof XmlDocument) return { tag: object.isHtml ? "html" : "xml", text: object.source };
  if (object instanceof ByteStream && object.isBuffered)
    return { tag: "stream", text: textOf(object.toPortable().state) };
  return { tag: "null", text: "" };
}
