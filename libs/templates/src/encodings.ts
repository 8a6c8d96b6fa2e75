import { escapeHtml, escapeXml } from "@millrace/documents";

export type Coding = (text: string) => string;

const hex = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).toUpperCase().padStart(digits, "0");

/** What `encode(…)` takes. */
export const encodings = {
  none: (text) => text,
  html: escapeHtml,
  xml: escapeXml,
  /** Safe even in an attribute without quotes. */
  htmlattr: (text) => text.replace(/[^\w,.\-\u0080-\uffff]/g, (character) => `&#x${hex(character, 2)};`),
  /** Safe inside a string literal, in a script element and in an event attribute alike. */
  javascript: (text) => text.replace(/[^\w,. ]/g, (character) => `\\u${hex(character, 4)}`),
  json: (text) => JSON.stringify(text).slice(1, -1),
  b64: (text) => Buffer.from(text).toString("base64"),
  url: (text) => new URLSearchParams({ text }).toString().slice("text=".length),
} as const satisfies Record<string, Coding>;

export type EncodingName = keyof typeof encodings;

/** What `decode(…)` takes. */
export const decodings = {
  b64: (text) => Buffer.from(text, "base64").toString(),
  url: (text) => new URLSearchParams(`text=${text.replaceAll("&", "%26")}`).get("text") ?? "",
} as const satisfies Record<string, Coding>;
