import { type Limits, limitExceeded } from "@millrace/core";
import { Source } from "../tree/source.ts";
import type { Entity } from "./dtd.ts";
import { Scanner } from "./scanner.ts";

export type XmlLimits = Pick<Limits, "nesting" | "entityExpansion">;

export const predefinedEntities: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }),
);

/** Expands the entities of one document, within its limits. */
export class Expander {
  readonly limits: XmlLimits;
  /** Characters of the document. It grows while a stream is read. */
  documentLength: number;
  /** Characters that entities have added. */
  spent = 0;
  readonly #open: Entity[] = [];

  constructor(limits: XmlLimits, documentLength: number) {
    this.limits = limits;
    this.documentLength = documentLength;
  }

  /** Reads the text of the entity whose reference the scanner has just passed. */
  expand<T>(reference: string, entity: Entity | undefined, scanner: Scanner, read: (inner: Scanner) => T): T {
    const start = scanner.offset - reference.length;
    if (!entity) {
      throw scanner.error(
        `the entity ${reference} is not declared`,
        start,
        "only the DTD inside the document is read",
      );
    }
    if (entity.text === undefined) {
      throw scanner.error(`${reference} is an external entity, and those are never fetched`, start);
    }
    if (this.#open.includes(entity)) throw scanner.error(`the entity ${reference} refers to itself`, start);
    this.checkDepth(this.#open.length + 1, scanner);
    this.spend(entity.text.length + 1, scanner);
    this.#open.push(entity);
    try {
      return read(new Scanner(Source.of(entity.text), scanner));
    } finally {
      this.#open.pop();
    }
  }

  spend(characters: number, scanner: Scanner): void {
    this.spent += characters;
    const { entityExpansion } = this.limits;
    if (this.spent > entityExpansion * this.documentLength) {
      throw limitExceeded("entityExpansion", entityExpansion, { at: scanner.positionOf() });
    }
  }

  checkDepth(depth: number, scanner: Scanner, offset = scanner.offset): void {
    const { nesting } = this.limits;
    if (depth > nesting) throw limitExceeded("nesting", nesting, { at: scanner.positionOf(offset) });
  }

  /** The value in quotes that the scanner stands at, with references resolved and line ends made spaces. */
  attributeValue(scanner: Scanner, entities: ReadonlyMap<string, Entity> | undefined): string {
    const { text, offset: start } = scanner;
    const quote = text.charCodeAt(start);
    if (quote === 0x22 || quote === 0x27) {
      for (let end = start + 1; end < text.length; end++) {
        const code = text.charCodeAt(end);
        if (code === quote) {
          scanner.offset = end + 1;
          return text.slice(start + 1, end);
        }
        if (code < 0x20 || code === 0x26 || code === 0x3c || code >= 0xd800) break;
      }
    }
    scanner.literal();
    const end = scanner.offset - 1;
    scanner.offset = start + 1;
    const value = this.#normalize(scanner, end, entities);
    scanner.offset = end + 1;
    return value;
  }

  #normalize(scanner: Scanner, end: number, entities: ReadonlyMap<string, Entity> | undefined): string {
    const { text } = scanner;
    let value = "";
    while (scanner.offset < end) {
      const start = scanner.offset;
      while (scanner.offset < end && text[scanner.offset] !== "&" && text[scanner.offset] !== "<")
        scanner.offset++;
      value += text.slice(start, scanner.offset).replace(/\r\n|[\t\n\r]/g, " ");
      if (scanner.offset === end) break;
      if (!scanner.take("&"))
        throw scanner.error('"<" is not allowed in an attribute', scanner.offset, "write < as &lt;");
      if (scanner.take("#")) {
        value += scanner.characterReference();
        continue;
      }
      const name = scanner.entityName();
      value +=
        predefinedEntities.get(name) ??
        this.expand(`&${name};`, entities?.get(name), scanner, (inner) =>
          this.#normalize(inner, inner.text.length, entities),
        );
    }
    return value;
  }
}
