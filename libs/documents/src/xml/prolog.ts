import { type XmlDeclaration, type XmlDocument, XmlLeaf, type XmlParent } from "../tree/nodes.ts";
import { readDoctype } from "./dtd-parser.ts";
import type { Expander } from "./entities.ts";
import type { Scanner } from "./scanner.ts";

const setting = (name: string, value: string): string => `\\s+${name}\\s*=\\s*(?:"(${value})"|'(${value})')`;

const DECLARATION_START = /<\?xml[\s?]/y;
const DECLARATION = new RegExp(
  `<\\?xml${setting("version", "1\\.\\d+")}(?:${setting("encoding", "[\\w.:-]+")})?` +
    `(?:${setting("standalone", "yes|no")})?\\s*\\?>`,
  "y",
);

/** Reads everything before the root element, and leaves the scanner at its `<`. */
export function readProlog(scanner: Scanner, document: XmlDocument, expander: Expander): void {
  scanner.take("\uFEFF");
  scanner.skipSpace();
  document.declaration = readDeclaration(scanner);
  readMisc(scanner, document);
  if (scanner.sees("<!DOCTYPE")) {
    document.doctype = readDoctype(scanner, expander);
    readMisc(scanner, document);
  }
  if (!scanner.sees("<")) throw scanner.unexpected("the root element");
}

/** Reads everything after the root element. */
export function readEpilog(scanner: Scanner, document: XmlDocument): void {
  readMisc(scanner, document);
  if (scanner.atEnd) return;
  throw scanner.error(
    scanner.sees("<") ? "a document has only one root element" : "text follows the root element",
  );
}

/** Reads a comment or a processing instruction, if the scanner stands at one. */
export function readAside(scanner: Scanner, parent: XmlParent): XmlLeaf | undefined {
  const { source, offset: start } = scanner;
  if (scanner.take("<!--"))
    return new XmlLeaf("comment", "", scanner.comment(), source, parent, start, scanner.offset);
  if (!scanner.take("<?")) return undefined;
  const { target, data } = scanner.instruction();
  return new XmlLeaf("instruction", target, data, source, parent, start, scanner.offset);
}

function readMisc(scanner: Scanner, document: XmlDocument): void {
  for (;;) {
    scanner.skipSpace();
    const aside = readAside(scanner, document);
    if (!aside) return;
    document.append(aside);
  }
}

function readDeclaration(scanner: Scanner): XmlDeclaration | undefined {
  DECLARATION.lastIndex = DECLARATION_START.lastIndex = scanner.offset;
  const match = DECLARATION.exec(scanner.text);
  if (match) {
    scanner.offset = DECLARATION.lastIndex;
    return {
      version: (match[1] ?? match[2]) as string,
      encoding: match[3] ?? match[4],
      standalone: match[5] ?? match[6],
    };
  }
  if (!DECLARATION_START.test(scanner.text)) return undefined;
  throw scanner.error('the XML declaration must look like <?xml version="1.0" encoding="UTF-8"?>');
}
