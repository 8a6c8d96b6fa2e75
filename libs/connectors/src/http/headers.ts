import { serviceError } from "@millrace/flow";

export type Header = readonly [name: string, value: string];

export function headerValue(headers: readonly Header[], name: string): string | undefined {
  return headers.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

export function without(headers: readonly Header[], names: RegExp): Header[] {
  return headers.filter(([name]) => !names.test(name));
}

/** Adds those of the defaults that have a value and that the headers do not set. */
export function withDefaults(
  headers: readonly Header[],
  defaults: Readonly<Record<string, string | undefined>>,
): Header[] {
  const added = Object.entries(defaults).filter(
    (header): header is [string, string] =>
      header[1] !== undefined && headerValue(headers, header[0]) === undefined,
  );
  return [...added, ...headers];
}

/** Refuses text that would end its header and begin another. */
export function checkHeaders(headers: readonly Header[]): void {
  for (const [name, value] of headers) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
      throw serviceError(`${JSON.stringify(name)} is not a header name`);
    if (/[^\t\x20-\x7e\x80-\xff]/.test(value)) {
      throw serviceError(`the header ${name} holds a line break or another character that HTTP cannot carry`);
    }
  }
}

/** Splits a MIME message into its unfolded headers and its content. */
export function splitMimeMessage(message: Uint8Array): { headers: Header[]; content: Uint8Array } {
  const start = Buffer.from(message.subarray(0, 65_536)).toString("latin1");
  const blankLine = /(?:^|\r?\n)\r?\n/.exec(start);
  if (!blankLine) throw serviceError("mimeStream has no empty line after its headers");
  const lines =
    start
      .slice(0, blankLine.index)
      .replace(/\r?\n[ \t]+/g, " ")
      .match(/[^\r\n]+/g) ?? [];
  const headers = lines.map((line): Header => {
    const [name = "", ...value] = line.split(":");
    return [name.trim(), value.join(":").trim()];
  });
  return { headers, content: message.subarray(blankLine.index + blankLine[0].length) };
}
