export interface MediaType {
  /** Lower case, without parameters: `text/xml`. */
  readonly essence: string;
  readonly charset?: string;
}

/** IDataXMLCoder as a request or a reply: a whole pipeline that keeps every type, for clients and other servers. */
export const PIPELINE_TYPE = "application/vnd.millrace.pipeline+xml";

export const FORM_TYPE = "application/x-www-form-urlencoded";

export function parseMediaType(header = ""): MediaType {
  const end = header.indexOf(";");
  if (end < 0) return { essence: header.trim().toLowerCase() };
  const charset = /;\s*charset\s*=\s*["']?([^\s;"']+)/i.exec(header)?.[1];
  return { essence: header.slice(0, end).trim().toLowerCase(), charset };
}

export function isXmlType(essence: string): boolean {
  return essence === "text/xml" || essence === "application/xml" || essence.endsWith("+xml");
}

export function isJsonType(essence: string): boolean {
  return essence === "application/json" || essence === "text/json" || essence.endsWith("+json");
}

/** Tells XML and JSON by their first character, in UTF-8 or UTF-16. */
export function sniffType(bytes: Uint8Array): "text/xml" | "application/json" | undefined {
  const passedOver = [0x00, 0x09, 0x0a, 0x0d, 0x20, 0xef, 0xbb, 0xbf, 0xfe, 0xff];
  const first = String.fromCharCode(bytes.find((byte) => !passedOver.includes(byte)) ?? 0);
  if (first === "<") return "text/xml";
  return first === "{" || first === "[" ? "application/json" : undefined;
}

/** The type that a body is read as. A missing or default type (curl's is a form) does not hide XML or JSON. */
export function effectiveType(contentType: string | undefined, bytes: Uint8Array): MediaType {
  const declared = parseMediaType(contentType);
  if (declared.essence !== "" && declared.essence !== FORM_TYPE) return declared;
  return { ...declared, essence: sniffType(bytes) ?? declared.essence };
}
