import { serviceError } from "@millrace/flow";
import MimeNode from "nodemailer/lib/mime-node";
import { textToBytes } from "../content.ts";
import { type Header, headerValue, splitMimeMessage, without } from "../http/headers.ts";

export interface Part {
  readonly content: Uint8Array;
  readonly contentType: string | undefined;
  readonly filename?: string | undefined;
  readonly transferEncoding?: string | undefined;
}

export interface Letter {
  readonly from: string | undefined;
  readonly to: string | undefined;
  readonly cc: string | undefined;
  readonly bcc: string | undefined;
  readonly subject: string | undefined;
  readonly body: string | undefined;
  readonly charset: string;
  readonly attachments: readonly Part[];
  /** A finished MIME message, in place of the body and attachments. */
  readonly mime: Uint8Array | undefined;
  readonly defaultFrom: string | undefined;
}

export interface Mail {
  readonly envelope: { from: string; to: string[] };
  readonly message: Buffer;
}

const ADDRESS_HEADERS = ["from", "to", "cc", "bcc"] as const;

function oneLine(name: string, text: string): string {
  if (/[\r\n\0]/.test(text.trim())) throw serviceError(`${name} holds a line break`);
  return text.trim();
}

export async function composeMail(letter: Letter): Promise<Mail> {
  const { headers = [], content } = letter.mime ? splitMimeMessage(letter.mime) : {};
  const root = content ? new MimeNode() : bodyOf(letter);
  const stated = (name: keyof Letter & string): string | undefined =>
    Buffer.from(headerValue(headers, name) ?? "", "latin1").toString() || undefined;
  for (const name of ADDRESS_HEADERS) {
    const addresses = letter[name] ?? stated(name) ?? (name === "from" ? letter.defaultFrom : undefined);
    if (addresses) root.setHeader(name, oneLine(name, addresses));
  }
  // A subject is often an error message, and those have several lines.
  const subject = (letter.subject ?? stated("subject"))?.replace(/\s*[\r\n]\s*/g, " ");
  if (subject) root.setHeader("subject", subject);

  const { from, to } = root.getEnvelope();
  if (!from) throw serviceError("Missing Parameter: from (or set MILLRACE_SMTP_FROM)");
  if (to.length === 0) throw serviceError("Missing Parameter: to, cc or bcc");
  return { envelope: { from, to }, message: content ? around(root, headers, content) : await root.build() };
}

function bodyOf({ body, charset, attachments }: Letter): MimeNode {
  const text = (node: MimeNode): MimeNode => {
    node.setHeader("Content-Type", `text/plain; charset=${oneLine("charset", charset)}`);
    const content = body ?? "";
    return node.setContent(/^utf-?8$/i.test(charset) ? content : Buffer.from(textToBytes(content, charset)));
  };
  if (attachments.length === 0) return text(new MimeNode());
  const root = new MimeNode("multipart/mixed");
  if (body) text(root.createChild());
  for (const { content, contentType, filename, transferEncoding } of attachments) {
    const type = contentType ? oneLine("contenttype", contentType) : !filename && "text/plain";
    const part = root.createChild(type, { filename: filename && oneLine("filename", filename) });
    // Whatever else was asked for, base64 is the one encoding that keeps every byte and line ending.
    const isQuoted = transferEncoding?.toLowerCase() === "quoted-printable";
    if (!/^(?:message|multipart)\//i.test(type || "")) {
      part.setHeader("Content-Transfer-Encoding", isQuoted ? "quoted-printable" : "base64");
    }
    part.setContent(Buffer.from(content));
  }
  return root;
}

/** The content may be signed, so it goes out as it is, under its own headers. */
function around(root: MimeNode, headers: readonly Header[], content: Uint8Array): Buffer {
  const own = without(headers, /^(?:from|to|cc|bcc|subject)$/i);
  const added = root
    .buildHeaders()
    .split(/\r\n(?![ \t])/)
    .filter((line) => headerValue(own, line.slice(0, line.indexOf(":"))) === undefined);
  const kept = own.map(([name, value]) => `${name}: ${value}\r\n`).join("");
  return Buffer.concat([
    Buffer.from(`${added.join("\r\n")}\r\n`),
    Buffer.from(`${kept}\r\n`, "latin1"),
    content,
  ]);
}
