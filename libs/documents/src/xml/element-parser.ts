import { NO_ATTRIBUTES, XmlElement, XmlLeaf, type XmlParent } from "../tree/nodes.ts";
import { ASCII_PLAIN_TEXT, isSpace, standsAt } from "./characters.ts";
import type { AttributeDeclaration, Dtd } from "./dtd.ts";
import { type Expander, predefinedEntities } from "./entities.ts";
import { readAside } from "./prolog.ts";
import { INCOMPLETE, type Scanner } from "./scanner.ts";

const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const SLASH = 0x2f;
const AMPERSAND = 0x26;

/** Past this many attributes, repeated names are found through a set. */
const FEW_ATTRIBUTES = 16;

/** Reads elements and their content. This is the hot path of every XML request. */
export class ElementParser {
  readonly #expander: Expander;
  readonly #dtd: Dtd | undefined;
  readonly #skipped: readonly string[] | undefined;

  constructor(expander: Expander, dtd: Dtd | undefined, skipped?: readonly string[]) {
    this.#expander = expander;
    this.#dtd = dtd;
    this.#skipped = skipped;
  }

  /** The scanner stands at `<`. The caller adds the element to its parent. */
  element(scanner: Scanner, parent: XmlParent, depth: number): XmlElement {
    const element = this.startTag(scanner, parent, depth);
    if (!isEmptyTag(element)) this.finish(scanner, element, depth);
    return element;
  }

  startTag(scanner: Scanner, parent: XmlParent, depth: number): XmlElement {
    const start = scanner.offset++;
    this.#expander.checkDepth(depth, scanner, start);
    const name = scanner.name("the name of an element");
    let attributes = NO_ATTRIBUTES;
    if (scanner.text.charCodeAt(scanner.offset) === GREATER_THAN) scanner.offset++;
    else attributes = this.#attributes(scanner);
    const declared = this.#dtd?.attributes.get(name);
    if (declared) attributes = this.#applyDeclarations(scanner, attributes, declared);
    return new XmlElement(name, attributes, scanner.source, parent, start, scanner.offset);
  }

  /** Reads what follows an element's start tag. */
  finish(scanner: Scanner, element: XmlElement, depth: number): void {
    const { text, offset: start } = scanner;
    const plainEnd = endOfPlainText(text, start);
    if (text.charCodeAt(plainEnd) === LESS_THAN && text.charCodeAt(plainEnd + 1) === SLASH) {
      element.content = text.slice(start, plainEnd);
      scanner.offset = plainEnd;
    } else if (this.#skipped?.includes(element.name)) skipContent(scanner, element.name);
    else {
      this.content(scanner, element, depth);
      element.content = compact(element.content);
    }
    element.contentEnd = scanner.offset;
    this.endTag(scanner, element);
    element.end = scanner.offset;
  }

  endTag(scanner: Scanner, element: XmlElement): void {
    const { text, offset: start } = scanner;
    const nameEnd = start + 2 + element.name.length;
    if (text.charCodeAt(nameEnd) === GREATER_THAN && standsAt(text, start + 2, element.name)) {
      scanner.offset = nameEnd + 1;
      return;
    }
    const opened = (): string => `<${element.name}> of line ${element.position.line}`;
    if (!scanner.take("</"))
      throw scanner.isPartial ? INCOMPLETE : scanner.error(`the text ends before ${opened()} is closed`);
    const name = scanner.name("the name of an element");
    if (name !== element.name) throw scanner.error(`</${name}> does not close ${opened()}`, start);
    scanner.skipSpace();
    scanner.expect(">");
  }

  /** Reads children, up to an end tag or the end of the text. With `flat`, also up to a start tag. */
  content(scanner: Scanner, parent: XmlParent, depth: number, flat = false): void {
    const { text } = scanner;
    while (scanner.offset < text.length) {
      const start = scanner.offset;
      const code = text.charCodeAt(start);
      if (code === LESS_THAN) {
        const next = text.charCodeAt(start + 1);
        if (next === SLASH) return;
        if (next === 0x21 || next === 0x3f) readSpecialMarkup(scanner, parent);
        else if (flat) return;
        else parent.append(this.element(scanner, parent, depth + 1));
      } else if (code === AMPERSAND) this.#reference(scanner, parent, depth);
      // The nodes of an entity stand in another text, so the gaps between them would tell nothing.
      else if (code > 0x20 || flat || this.#dtd || !passIndentation(scanner, parent))
        appendText(scanner, parent, start, readCharacters(scanner));
    }
  }

  #reference(scanner: Scanner, parent: XmlParent, depth: number): void {
    const start = scanner.offset++;
    if (scanner.take("#")) {
      appendText(scanner, parent, start, scanner.characterReference());
      return;
    }
    const name = scanner.entityName();
    const character = predefinedEntities.get(name);
    if (character !== undefined) {
      appendText(scanner, parent, start, character);
      return;
    }
    this.#expander.expand(`&${name};`, this.#dtd?.entities.get(name), scanner, (inner) => {
      if (!/[<&]/.test(inner.text)) return appendText(scanner, parent, start, inner.text);
      this.content(inner, parent, depth);
      if (!inner.atEnd) throw inner.error(`the entity &${name}; closes an element that it did not open`);
    });
  }

  /** Reads the rest of a start tag. */
  #attributes(scanner: Scanner): readonly string[] {
    const attributes: string[] = [];
    let names: Set<string> | undefined;
    for (;;) {
      const spaced = scanner.skipSpace();
      const start = scanner.offset;
      const code = scanner.text.charCodeAt(start);
      if (code === GREATER_THAN || code === SLASH) {
        scanner.offset++;
        if (code === SLASH) scanner.expect(">");
        return attributes.length === 0 ? NO_ATTRIBUTES : attributes.slice();
      }
      if (!spaced) throw scanner.unexpected('white space or ">"');
      const name = scanner.name('the name of an attribute or ">"');
      if (attributes.length === FEW_ATTRIBUTES * 2) names = new Set(namesOf(attributes));
      if (names ? names.has(name) : slotOf(attributes, name) >= 0) {
        throw scanner.error(`the attribute ${name} is given twice`, start);
      }
      names?.add(name);
      scanner.skipSpace();
      scanner.expect("=");
      scanner.skipSpace();
      attributes.push(name, this.#expander.attributeValue(scanner, this.#dtd?.entities));
    }
  }

  #applyDeclarations(
    scanner: Scanner,
    written: readonly string[],
    declared: ReadonlyMap<string, AttributeDeclaration>,
  ): string[] {
    // Defaults make a document grow as entities do.
    this.#expander.spend(declared.size >> 2, scanner);
    const values = new Map(namesOf(written).map((name, index) => [name, written[index * 2 + 1] as string]));
    for (const [name, { type, defaultValue }] of declared) {
      const value = values.get(name) ?? defaultValue;
      if (value === undefined) continue;
      if (!values.has(name)) this.#expander.spend(value.length >> 2, scanner);
      values.set(name, type === "CDATA" ? value : value.split(" ").filter(Boolean).join(" "));
    }
    return [...values].flat();
  }
}

/** Whether the element was written as `<name/>`. */
export function isEmptyTag(element: XmlElement): boolean {
  return element.origin.text.charCodeAt(element.contentStart - 2) === SLASH;
}

/** A grown array has room to spare, which adds up in a large tree. */
function compact(content: XmlParent["content"]): XmlParent["content"] {
  if (typeof content === "string") return content;
  return content.length === 1 && content[0]?.kind === "text" ? content[0].text : content.slice();
}

/** Passes white space that has a tag on each side, one of them a child's. Else the scanner stays. */
function passIndentation(scanner: Scanner, parent: XmlParent): boolean {
  const { text, offset: start } = scanner;
  let end = start;
  while (isSpace(text.charCodeAt(end))) end++;
  const next = text.charCodeAt(end + 1);
  if (end === start || text.charCodeAt(end) !== LESS_THAN || next === 0x21 || next === 0x3f) return false;
  const { content } = parent;
  const last = typeof content === "string" ? undefined : content[content.length - 1];
  if (last ? last.kind !== "element" || last.end !== start : next === SLASH || start !== parent.contentStart)
    return false;
  scanner.offset = end;
  parent.omitsIndentation = true;
  return true;
}

function namesOf(attributes: readonly string[]): string[] {
  return attributes.filter((_, slot) => slot % 2 === 0);
}

function slotOf(attributes: readonly string[], name: string): number {
  for (let slot = 0; slot < attributes.length; slot += 2) if (attributes[slot] === name) return slot;
  return -1;
}

function endOfPlainText(text: string, start: number): number {
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code < 0x80 ? ASCII_PLAIN_TEXT[code] === 0 : code >= 0xd800) break;
  }
  return end;
}

/** Character data up to the next markup, reference or CR. */
function readCharacters(scanner: Scanner): string {
  const { text, offset } = scanner;
  let start = offset;
  let end = offset;
  if (text.charCodeAt(start) === 0x0d) {
    end++;
    if (!scanner.keepsCarriageReturns && text.charCodeAt(++start) !== 0x0a) {
      scanner.offset = end;
      return "\n";
    }
  }
  for (end = endOfPlainText(text, end); end < text.length; end = endOfPlainText(text, end)) {
    const code = text.codePointAt(end) as number;
    if (code === LESS_THAN || code === AMPERSAND || code === 0x0d) break;
    if (text.startsWith("]]>", end))
      throw scanner.error('"]]>" is not allowed in text', end, "write > as &gt;");
    if (code < 0x20 || (code >= 0xd800 && code < 0xe000) || code === 0xfffe || code === 0xffff) {
      throw scanner.illegalCharacter(end);
    }
    end += code > 0xffff ? 2 : 1;
  }
  scanner.offset = end;
  return text.slice(start, end);
}

function readSpecialMarkup(scanner: Scanner, parent: XmlParent): void {
  const start = scanner.offset;
  const aside = readAside(scanner, parent);
  if (aside) parent.append(aside);
  else if (scanner.take("<![CDATA["))
    appendText(scanner, parent, start, scanner.until("]]>", "a CDATA section"));
  else throw scanner.error('"<!" starts neither a comment nor a CDATA section');
}

function appendText(scanner: Scanner, parent: XmlParent, start: number, text: string): void {
  const { content } = parent;
  const last = typeof content === "string" ? undefined : content[content.length - 1];
  if (last?.kind === "text") {
    last.text += text;
    if (last.origin === scanner.source) last.end = scanner.offset;
  } else if (text !== "")
    parent.append(new XmlLeaf("text", "", text, scanner.source, parent, start, scanner.offset));
}

/** Moves to the next end tag of a name, looking at nothing on the way. */
function skipContent(scanner: Scanner, name: string): void {
  const endTag = new RegExp(`</${RegExp.escape(name)}\\s*>`, "g");
  endTag.lastIndex = scanner.offset;
  scanner.offset = endTag.exec(scanner.text)?.index ?? scanner.text.length;
}
