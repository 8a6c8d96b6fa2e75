import { defaultLimits, limitExceeded, type ProblemError, positionAt, problemError } from "@millrace/core";
import { hasFlag, scan, type Tag, type TagName } from "./tags.ts";

export type Part = string | Element;

/** A tag with what it encloses. `%else%`, `%case%` and `%onerror%` each begin another section. */
export interface Element {
  readonly tag: Tag;
  readonly sections: readonly Section[];
}

export interface Section {
  readonly tag: Tag;
  readonly parts: Part[];
}

export interface TemplateSource {
  /** With LF line ends. */
  readonly text: string;
  readonly file?: string;
}

const BLOCKS: readonly TagName[] = ["comment", "ifvar", "invoke", "loop", "scope", "switch"];
const DIVIDES: Partial<Record<TagName, TagName>> = { else: "ifvar", case: "switch", onerror: "invoke" };

export function templateError(
  { text, file }: TemplateSource,
  tag: Tag,
  message: string,
  hint?: string,
): ProblemError {
  return problemError("INVALID_DEFINITION", message, { at: positionAt(text, tag.offset, file), hint });
}

export function parseTemplate(source: TemplateSource): Part[] {
  const root: Part[] = [];
  const open: { tag: Tag; sections: Section[] }[] = [];
  const current = (): Part[] => open.at(-1)?.sections.at(-1)?.parts ?? root;
  const endsAtLineEnd = (tag: Tag | undefined): boolean => tag?.name === "loop" && hasFlag(tag, "-eol");
  let followsTag = false;

  const addText = (whole: string): void => {
    let text = whole;
    if (endsAtLineEnd(open.at(-1)?.tag) && text.includes("\n")) {
      const lineEnd = text.indexOf("\n") + 1;
      current().push(text.slice(0, lineEnd));
      while (endsAtLineEnd(open.at(-1)?.tag)) open.pop();
      text = text.slice(lineEnd);
    }
    // Blank lines are left out, and so is a line break right after a tag: %nl% is there to make one.
    const compact = text.replace(/\n{2,}/g, "\n");
    current().push(followsTag || text !== whole ? compact.replace(/^\n/, "") : compact);
  };

  const addTag = (tag: Tag): void => {
    const block = open.at(-1);
    // Inside a comment no tag counts but the first %end%.
    if (block?.tag.name === "comment" && tag.name !== "end") return;
    const divided = DIVIDES[tag.name];
    if (tag.name === "end") {
      // A spare %endscope% only returns to the first scope, and real pages have one.
      if (!open.pop() && tag.word !== "endscope")
        throw templateError(source, tag, "this %end% has no block to close");
    } else if (divided) {
      if (block?.tag.name !== divided)
        throw templateError(source, tag, `%${tag.name}% belongs directly inside %${divided}%`);
      block.sections.push({ tag, parts: [] });
    } else {
      const element = { tag, sections: [{ tag, parts: [] }] };
      current().push(element);
      if (BLOCKS.includes(tag.name)) open.push(element);
      if (open.length <= defaultLimits.nesting) return;
      throw limitExceeded("nesting", defaultLimits.nesting, {
        at: positionAt(source.text, tag.offset, source.file),
      });
    }
  };

  for (const token of scan(source.text)) {
    if (typeof token === "string") addText(token);
    else addTag(token);
    followsTag = typeof token !== "string";
  }
  // Real pages often leave %invoke% open, so that its result is the scope of all that follows.
  const unclosed = open.findLast(({ tag }) => tag.name !== "invoke" && !endsAtLineEnd(tag))?.tag;
  if (unclosed)
    throw templateError(
      source,
      unclosed,
      `this %${unclosed.name}% is never closed`,
      "add %end% after its block",
    );
  return root;
}
