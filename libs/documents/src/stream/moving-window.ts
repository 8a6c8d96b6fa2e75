import {
  defaultLimits,
  limitExceeded,
  type MaybePromise,
  runTask,
  type SourcePosition,
  type Task,
} from "@millrace/core";
import { type ByteStream, DataRecord } from "@millrace/values";
import {
  type NodeAddress,
  pathBetween,
  type XmlChild,
  XmlDocument,
  XmlElement,
  type XmlNode,
} from "../tree/nodes.ts";
import { Source } from "../tree/source.ts";
import { outermost } from "../tree/walk.ts";
import { ElementParser, isEmptyTag } from "../xml/element-parser.ts";
import { Expander } from "../xml/entities.ts";
import type { ParseOptions } from "../xml/parse.ts";
import { readEpilog, readProlog } from "../xml/prolog.ts";
import { INCOMPLETE, Scanner } from "../xml/scanner.ts";
import { TextReader } from "./text-reader.ts";

/** Decides from its start tag whether an element is wanted. */
export type ElementTest = (element: XmlElement) => boolean;

/** Bounds what one element, or a comment that is never closed, can make the window hold. */
const LARGEST_WINDOW = 256 * 1024 * 1024;

/**
 * Reads the wanted elements of a stream one by one, and holds only the text of the one it is reading.
 * Their ancestors have names and attributes, but no children. The whole stream is checked as it passes.
 */
export class MovingWindow {
  /** Has the declaration, the DOCTYPE and the root's start tag, once the first element has been read. */
  document: XmlDocument = new PassingDocument(Source.of(""));
  readonly #stream: ByteStream;
  readonly #charset: string | undefined;
  readonly #isWanted: ElementTest;
  readonly #expander: Expander;
  readonly #open: XmlElement[] = [];
  #reader: TextReader | undefined;
  #parser: ElementParser | undefined;
  #scanner: Scanner;
  /** Text after the last `>`. It is held back, so that no name or reference is ever cut in two. */
  #tail = "";
  #found: XmlElement[] = [];
  #phase: "before the root" | "in the root" | "after the root" | "done" = "before the root";

  constructor(
    stream: ByteStream,
    isWanted: ElementTest,
    { limits = defaultLimits, file, charset }: ParseOptions = {},
  ) {
    this.#stream = stream;
    this.#charset = charset;
    this.#isWanted = isWanted;
    this.#expander = new Expander(limits, 0);
    this.#scanner = new Scanner(Source.of("", file));
    this.#scanner.isPartial = true;
  }

  /** The next wanted element, or undefined when the document has ended. */
  next(): MaybePromise<XmlElement | undefined> {
    return this.#advance() ? this.#found.pop() : runTask(this.#widenAndAdvance());
  }

  *#widenAndAdvance(): Task<XmlElement | undefined> {
    do yield* this.#widen();
    while (!this.#advance());
    return this.#found.pop();
  }

  /** False when more text is needed. A step that runs out of text is undone, and taken again later. */
  #advance(): boolean {
    const scanner = this.#scanner;
    while (this.#found.length === 0 && this.#phase !== "done") {
      const { offset } = scanner;
      const { spent } = this.#expander;
      if (scanner.atEnd && scanner.isPartial) return false;
      try {
        this.#step(scanner);
      } catch (error) {
        scanner.offset = offset;
        this.#expander.spent = spent;
        if (error === INCOMPLETE) return false;
        throw error;
      }
    }
    return true;
  }

  #step(scanner: Scanner): void {
    const parser = this.#parser;
    const parent = this.#open.at(-1);
    if (this.#phase === "after the root") {
      readEpilog(scanner, new XmlDocument(scanner.source));
      if (!scanner.isPartial) this.#phase = "done";
    } else if (!parser || !parent) {
      this.document = new PassingDocument(scanner.source);
      readProlog(scanner, this.document, this.#expander);
      this.#parser = new ElementParser(this.#expander, this.document.doctype?.dtd);
      this.document.append(this.#enter(this.#parser, scanner));
    } else if (scanner.atEnd || scanner.sees("</")) {
      parser.endTag(scanner, parent);
      this.#open.pop();
      if (this.#open.length === 0) this.#phase = "after the root";
    } else if (scanner.sees("<") && !scanner.sees("<!") && !scanner.sees("<?")) {
      this.#enter(parser, scanner);
    } else {
      try {
        parser.content(scanner, parent, this.#open.length, true);
        // Only an entity can have brought elements.
        if (this.document.doctype) this.#found = [...outermost(parent, this.#isWanted)].reverse();
      } finally {
        parent.content = "";
      }
    }
  }

  #enter(parser: ElementParser, scanner: Scanner): XmlElement {
    const depth = this.#open.length + 1;
    const element = parser.startTag(scanner, this.#open.at(-1) ?? this.document, depth);
    if (this.#isWanted(element)) {
      if (!isEmptyTag(element)) parser.finish(scanner, element, depth);
      this.#found.push(element);
    } else if (!isEmptyTag(element)) this.#open.push(element);
    this.#phase = this.#open.length > 0 ? "in the root" : "after the root";
    return element;
  }

  /** Drops what has been read, and at least doubles the rest, which keeps the retries linear. */
  *#widen(): Task<void> {
    this.#reader ??= yield* TextReader.open(this.#stream, this.#charset);
    const { text, offset, source } = this.#scanner;
    const origin = source.positionOf(offset);
    const parts = [text.slice(offset), this.#tail];
    const kept = text.length - offset + this.#tail.length;
    if (kept > LARGEST_WINDOW)
      throw limitExceeded("bodyBytes", LARGEST_WINDOW, { at: origin, hint: "iterate over smaller elements" });

    let added = 0;
    let isPartial = true;
    while (isPartial && added <= kept) {
      const more = yield* this.#reader.read();
      isPartial = more !== undefined;
      parts.push(more ?? "");
      added += more?.length ?? 0;
    }
    const whole = parts.join("");
    const failure = isPartial ? undefined : this.#reader.failure(() => endOf(whole, origin));
    if (failure) throw failure;
    const end = isPartial ? whole.lastIndexOf(">") + 1 : whole.length;
    this.#tail = whole.slice(end);
    this.#expander.documentLength += added;
    this.#scanner = new Scanner(new Source(whole.slice(0, end), origin));
    this.#scanner.isPartial = isPartial;
  }
}

function endOf(text: string, origin: SourcePosition): SourcePosition {
  return new Source(text, origin).positionOf(text.length);
}

/** A document whose text is gone. A node of it crosses the wire inside the start tags of its ancestors. */
class PassingDocument extends XmlDocument {
  override addressOf(node: XmlNode): NodeAddress {
    let top = node instanceof XmlDocument ? this.root : node;
    while (
      top.parent instanceof XmlElement &&
      (top.kind === "attribute" || top.parent.children.includes(top as XmlChild))
    ) {
      top = top.parent;
    }
    const isAncestor = top instanceof XmlElement && top.end === top.contentStart && !isEmptyTag(top);
    let text = isAncestor ? `${top.source}</${top.name}>` : top.source;
    const path = ["0", ...pathBetween(top, node)];
    for (let ancestor = top.parent; ancestor instanceof XmlElement; ancestor = ancestor.parent) {
      text = `${ancestor.source}${text}</${ancestor.name}>`;
      path.unshift("0");
    }
    return {
      state: DataRecord.of({ text: (this.doctype?.source ?? "") + text }),
      path: node === this ? [] : path,
    };
  }
}
