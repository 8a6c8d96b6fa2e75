import { defaultLimits } from "@millrace/core";
import { decodeText } from "../text/decode.ts";
import type { Doctype } from "../tree/nodes.ts";
import { type FileFinder, Source, type SourceFile } from "../tree/source.ts";
import {
  type AttributeDeclaration,
  type ContentModel,
  Dtd,
  type Occurrence,
  type Particle,
  PCDATA,
} from "./dtd.ts";
import { Expander } from "./entities.ts";
import { Scanner } from "./scanner.ts";

const ATTRIBUTE_TYPE = /^(?:CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?|NOTATION)$/;
const NAME_TOKEN = /[^\s|()]+/y;
const DECLARATION_PART = /[^"'%>]+|%(?=\s)/y;

/** Reads a DTD that is a file of its own. `find` gives it the files of its external parameter entities. */
export function parseDtd(content: string | Uint8Array, file?: string, find?: FileFinder): Dtd {
  const scanner = externalText({ content, file });
  // Such a file is the developer's own, and parameter entities are how it is kept short.
  const expander = new Expander({ ...defaultLimits, entityExpansion: 1000 }, scanner.text.length);
  const parser = new DtdParser(expander, (location) => {
    const source = find?.(location, file);
    const external = source && externalText(source);
    expander.documentLength += external?.text.length ?? 0;
    return external?.text.slice(external.offset);
  });
  parser.declarations(scanner);
  return parser.dtd;
}

function externalText({ content, file }: SourceFile): Scanner {
  const text = typeof content === "string" ? content : decodeText(content, { kind: "xml", file });
  const scanner = new Scanner(Source.of(text, file));
  scanner.skipSpace();
  if (scanner.take("<?xml ")) scanner.until("?>", "the text declaration");
  return scanner;
}

/** The scanner stands at `<!DOCTYPE`. */
export function readDoctype(scanner: Scanner, expander: Expander): Doctype {
  const start = scanner.offset;
  scanner.expect("<!DOCTYPE");
  scanner.expectSpace();
  const name = scanner.name("the name of the root element");
  scanner.skipSpace();
  const identifiers = readIdentifiers(scanner);
  const parser = scanner.take("[") ? new DtdParser(expander) : undefined;
  parser?.declarations(scanner, "]");
  scanner.skipSpace();
  scanner.expect(">");
  return { name, ...identifiers, dtd: parser?.dtd, source: scanner.text.slice(start, scanner.offset) };
}

function readIdentifiers(scanner: Scanner): Pick<Doctype, "publicId" | "systemId"> | undefined {
  const isPublic = scanner.take("PUBLIC");
  if (!isPublic && !scanner.take("SYSTEM")) return undefined;
  scanner.expectSpace();
  const first = scanner.literal();
  scanner.skipSpace();
  if (!isPublic) return { systemId: first };
  const systemId = scanner.sees('"') || scanner.sees("'") ? scanner.literal() : undefined;
  scanner.skipSpace();
  return { publicId: first, systemId };
}

class DtdParser {
  readonly dtd = new Dtd();
  readonly #expander: Expander;
  /** Absent for the DTD inside a document, which can never make us read a file. */
  readonly #readExternal: ((location: string) => string | undefined) | undefined;

  constructor(expander: Expander, readExternal?: (location: string) => string | undefined) {
    this.#expander = expander;
    this.#readExternal = readExternal;
  }

  /** Up to a closing word, or without one to the end of the text. */
  declarations(scanner: Scanner, closer?: string, depth = 0): void {
    this.#expander.checkDepth(depth, scanner);
    for (scanner.skipSpace(); !(closer ? scanner.take(closer) : scanner.atEnd); scanner.skipSpace()) {
      if (scanner.take("<!--")) scanner.comment();
      else if (scanner.take("<?")) scanner.instruction();
      else if (scanner.take("<![")) this.#conditionalSection(scanner, depth);
      else if (scanner.take("<!")) this.#declaration(this.#withEntitiesExpanded(scanner));
      else if (scanner.take("%")) this.#include(scanner, depth);
      else throw scanner.unexpected("a declaration");
    }
  }

  #include(scanner: Scanner, depth: number): void {
    const name = scanner.entityName();
    const entity = this.dtd.parameterEntities.get(name);
    if (entity?.text === undefined) this.dtd.unread.push(`%${name};`);
    else
      this.#expander.expand(`%${name};`, entity, scanner, (inner) =>
        this.declarations(inner, undefined, depth + 1),
      );
  }

  /** After `%`. */
  #parameter(scanner: Scanner, read: (inner: Scanner) => string): string {
    const name = scanner.entityName();
    return this.#expander.expand(`%${name};`, this.dtd.parameterEntities.get(name), scanner, read);
  }

  #conditionalSection(scanner: Scanner, depth: number): void {
    scanner.skipSpace();
    const keyword = scanner.take("%") ? this.#parameter(scanner, ({ text }) => text.trim()) : scanner.name();
    if (keyword !== "INCLUDE" && keyword !== "IGNORE") throw scanner.error("expected INCLUDE or IGNORE");
    scanner.skipSpace();
    scanner.expect("[");
    if (keyword === "INCLUDE") this.declarations(scanner, "]]>", depth + 1);
    else for (let open = 1; open > 0; ) open += scanner.until("]]>", "a section").split("<![").length - 2;
  }

  /** A scanner over the rest of one declaration, with its parameter entities written out. */
  #withEntitiesExpanded(scanner: Scanner): Scanner {
    const text = this.#declarationText(scanner);
    scanner.expect(">");
    return new Scanner(Source.of(`${text}>`), scanner);
  }

  #declarationText(scanner: Scanner): string {
    let text = "";
    while (!scanner.atEnd && !scanner.sees(">")) {
      DECLARATION_PART.lastIndex = scanner.offset;
      const part = DECLARATION_PART.exec(scanner.text)?.[0];
      const quote = scanner.text[scanner.offset];
      if (part !== undefined && scanner.take(part)) text += part;
      else if (scanner.take("%"))
        text += ` ${this.#parameter(scanner, (inner) => this.#declarationText(inner))} `;
      else text += `${quote}${scanner.literal()}${quote}`;
    }
    return text;
  }

  #declaration(scanner: Scanner): void {
    const keyword = scanner.name("ELEMENT, ATTLIST, ENTITY or NOTATION");
    scanner.expectSpace();
    const isParameter = keyword === "ENTITY" && scanner.take("%") && scanner.skipSpace();
    const name = scanner.name();
    scanner.skipSpace();
    if (keyword === "ELEMENT") this.dtd.elements.set(name, this.#contentModel(scanner));
    else if (keyword === "ATTLIST") this.#attributeList(scanner, name);
    else if (keyword === "ENTITY") this.#entity(scanner, name, isParameter);
    else if (keyword === "NOTATION") readIdentifiers(scanner);
    else throw scanner.error(`<!${keyword} is no declaration`);
    scanner.skipSpace();
    scanner.expect(">");
  }

  #contentModel(scanner: Scanner): ContentModel {
    if (scanner.take("EMPTY")) return "EMPTY";
    if (scanner.take("ANY")) return "ANY";
    if (!scanner.sees("(")) throw scanner.unexpected('EMPTY, ANY or "("');
    return this.#particle(scanner, 1);
  }

  #particle(scanner: Scanner, depth: number): Particle {
    this.#expander.checkDepth(depth, scanner);
    const occurs = (): Occurrence => (["?", "*", "+"] as const).find((mark) => scanner.take(mark)) ?? "";
    scanner.skipSpace();
    if (!scanner.take("(")) return { name: scanner.take(PCDATA) ? PCDATA : scanner.name(), occurs: occurs() };
    const parts = [];
    let separator: string | undefined;
    do {
      parts.push(this.#particle(scanner, depth + 1));
      scanner.skipSpace();
      separator ??= scanner.sees("|") ? "|" : ",";
    } while (scanner.take(separator));
    scanner.expect(")");
    return { group: separator === "|" ? "choice" : "sequence", parts, occurs: occurs() };
  }

  #attributeList(scanner: Scanner, element: string): void {
    const declared = this.dtd.attributes.get(element) ?? new Map<string, AttributeDeclaration>();
    this.dtd.attributes.set(element, declared);
    for (; !scanner.sees(">"); scanner.skipSpace()) {
      const name = scanner.name("the name of an attribute");
      scanner.expectSpace();
      const type = readAttributeType(scanner);
      const required = scanner.take("#REQUIRED");
      const hasDefault = !required && !scanner.take("#IMPLIED");
      if (hasDefault && scanner.take("#FIXED")) scanner.expectSpace();
      const defaultValue = hasDefault ? this.#expander.attributeValue(scanner, this.dtd.entities) : undefined;
      if (!declared.has(name)) declared.set(name, { type, required, defaultValue });
    }
  }

  #entity(scanner: Scanner, name: string, isParameter: boolean): void {
    const external = readIdentifiers(scanner);
    if (external && scanner.take("NDATA") && scanner.skipSpace()) scanner.name();
    const location = isParameter ? external?.systemId : undefined;
    const text = external
      ? location && this.#readExternal?.(location)
      : this.#replacementText(new Scanner(Source.of(scanner.literal()), scanner));
    const entities = isParameter ? this.dtd.parameterEntities : this.dtd.entities;
    if (!entities.has(name)) entities.set(name, { text });
  }

  /** Character references and parameter entities count where an entity is declared; the others, where it is used. */
  #replacementText(scanner: Scanner): string {
    let text = "";
    while (!scanner.atEnd) {
      if (scanner.take("&#")) text += scanner.characterReference();
      else if (scanner.take("%")) text += this.#parameter(scanner, (inner) => inner.text);
      else text += scanner.text[scanner.offset++];
    }
    return text;
  }
}

function readAttributeType(scanner: Scanner): AttributeDeclaration["type"] {
  if (!scanner.sees("(")) {
    const type = scanner.name("the type of an attribute");
    if (!ATTRIBUTE_TYPE.test(type)) throw scanner.error(`${type} is not a type of attribute`);
    scanner.expectSpace();
    if (type !== "NOTATION") return type;
  }
  scanner.expect("(");
  const values = [];
  do {
    scanner.skipSpace();
    NAME_TOKEN.lastIndex = scanner.offset;
    const value = NAME_TOKEN.exec(scanner.text)?.[0];
    if (value === undefined) throw scanner.unexpected("a value");
    values.push(value);
    scanner.offset += value.length;
    scanner.skipSpace();
  } while (scanner.take("|"));
  scanner.expect(")");
  scanner.skipSpace();
  return values;
}
