import { escapeHtml } from "@millrace/documents";
import { type DefinedService, defineService, field, serviceError } from "@millrace/flow";
import { illegalArgumentException } from "../java/exceptions.ts";
import { decode, encode } from "../support/charsets.ts";
import { ifFitting, optional, setting } from "../support/parameters.ts";

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function decodeHtml(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos|#\d{1,7}|#[xX][\da-fA-F]{1,6});/g, (written, name: string) => {
    const code = Number(name.replace("#", "0"));
    return ENTITIES[name] ?? (code <= 0x10ffff ? String.fromCodePoint(code) : written);
  });
}

function encodeUrl(text: string): string {
  const percentEncode = (run: string): string =>
    Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&");
  return text.replace(/[^\w.*@ -]+/g, percentEncode).replaceAll(" ", "+");
}

function decodeUrl(text: string): string {
  const bad = /%(?![\da-fA-F]{2}).{0,2}/s.exec(text);
  if (bad)
    throw illegalArgumentException(`URLDecoder: Illegal hex characters in escape (%) pattern: ${bad[0]}`);
  return text
    .replaceAll("+", " ")
    .replace(/%[\da-fA-F]{2}(?:%[\da-fA-F]{2})*/g, (run) =>
      Buffer.from(run.replaceAll("%", ""), "hex").toString(),
    );
}

function converter(
  name: string,
  summary: string,
  convert: (text: string) => string,
  [inString, value]: [string, string],
): DefinedService {
  return defineService({
    name,
    summary,
    input: { inString: field.string("The text.", optional) },
    output: { value: field.string("The converted text; null without `inString`.") },
    examples: [{ input: { inString }, output: { value } }],
    run: (input) => ({ value: input.inString === undefined ? null : convert(input.inString) }),
  });
}

const charset = setting("The name of a character set. Without it, or as `autoDetect`, UTF-8.");
const base64Charset = ifFitting(setting("`ASCII` or `UTF-8`. Base64 text is the same in both."));

export const encodeServices = [
  converter(
    "pub.string:HTMLEncode",
    "Escapes angle brackets, ampersands and both kinds of quote for HTML.",
    escapeHtml,
    ['<a href="x">', "&lt;a href=&quot;x&quot;&gt;"],
  ),
  converter(
    "pub.string:HTMLDecode",
    "Turns `&lt;`, `&gt;`, `&amp;`, `&quot;`, `&apos;` and numeric references back into characters.",
    decodeHtml,
    ["R&amp;D &#8364;", "R&D €"],
  ),
  converter("pub.string:URLEncode", "Encodes a string as an HTML form does, in UTF-8.", encodeUrl, [
    "a b&c=é@x",
    "a+b%26c%3D%C3%A9@x",
  ]),
  converter("pub.string:URLDecode", "Decodes a string that an HTML form encoded in UTF-8.", decodeUrl, [
    "a+b%26c%3D%C3%A9",
    "a b&c=é",
  ]),
  defineService({
    name: "pub.string:bytesToString",
    summary: "Decodes bytes into a string.",
    input: {
      bytes: field.bytes("The bytes."),
      encoding: charset,
      ignoreBOMChars: field.boolean("Whether a leading byte order mark is removed.", { default: false }),
    },
    output: { string: field.string("The text.") },
    examples: [{ input: { bytes: Buffer.of(0x63, 0xe9), encoding: "ISO-8859-1" }, output: { string: "cé" } }],
    run({ bytes, encoding, ignoreBOMChars }) {
      const text = decode(bytes, encoding);
      return { string: ignoreBOMChars && text.startsWith("\uFEFF") ? text.slice(1) : text };
    },
  }),
  defineService({
    name: "pub.string:stringToBytes",
    summary: "Encodes a string as bytes.",
    input: { string: field.string("The text."), encoding: charset },
    output: { bytes: field.bytes("The bytes.") },
    examples: [{ input: { string: "é" }, output: { bytes: Buffer.of(0xc3, 0xa9) } }],
    run: ({ string, encoding }) => ({ bytes: encode(string, encoding) }),
  }),
  defineService({
    name: "pub.string:base64Encode",
    summary: "Encodes bytes as base64 text.",
    input: {
      bytes: field.bytes("The bytes."),
      useNewLine: field.boolean("Whether the text is broken into lines of 76 characters.", { default: true }),
      encoding: base64Charset,
    },
    output: { value: field.string("The base64 text.") },
    examples: [{ input: { bytes: Buffer.from("hello") }, output: { value: "aGVsbG8=" } }],
    run({ bytes, useNewLine }) {
      const text = Buffer.from(bytes).toString("base64");
      return { value: useNewLine ? text.replace(/.{76}(?=.)/g, "$&\n") : text };
    },
  }),
  defineService({
    name: "pub.string:base64Decode",
    summary: "Decodes base64 text into bytes.",
    input: {
      string: field.string("The text, in the standard or the URL alphabet. White space is ignored."),
      encoding: base64Charset,
    },
    output: { value: field.bytes("The bytes.") },
    examples: [{ input: { string: "aGVs\nbG8=" }, output: { value: Buffer.from("hello") } }],
    run({ string }) {
      const bad = /[^\w+/=\s-]/.exec(string);
      if (bad) throw serviceError(`string is not base64: it has "${bad[0]}" at position ${bad.index}`);
      return { value: Buffer.from(string, "base64") };
    },
  }),
];
