import { decodeText } from "@millrace/documents";
import type { NodeSource } from "./layout.ts";
import type { PackageFiles } from "./model/package.ts";

/** Record definitions are many and large, and this is how they all begin. */
const RECORD_START = /<Values[^>]*>\s*<record name="record"/;

const XML_TYPE = /name=["'](?:node|svc)_type["']\s*>([^<]*)|name=["'](schema)["']/g;
const YAML_KIND = /\bkind["']?\s*:\s*["']?([^"'#,}\r\n]*)/g;

/** The types that a node may turn out to have, from a search of its text. It spares parsing all the others. */
export function typeHints(files: PackageFiles, source: NodeSource): readonly string[] {
  if (source.hasBody || source.format === "typescript") return [];
  try {
    const content = files.read(source.file) ?? new Uint8Array();
    const isXml = source.format === "xml";
    if (isXml && RECORD_START.test(Buffer.from(content.subarray(0, 256)).toString("latin1"))) return [];
    const found = decodeText(content, { kind: isXml ? "xml" : "text" }).matchAll(
      isXml ? XML_TYPE : YAML_KIND,
    );
    return [...new Set(found.map(([, type, key]) => (type ?? key ?? "").trim()))];
  } catch {
    // Then it is a broken node of no known type, which says why when it is asked for by name.
    return [];
  }
}
