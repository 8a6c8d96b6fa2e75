import type * as Yaml from "yaml";
import { yamlLibrary } from "./library.ts";

/** YAML that is about to be written. */
export type Draft = string | DraftText | DraftList | DraftMapping;

interface Dressed {
  readonly tag?: string;
  /** Written as `#` lines above it. */
  readonly comment?: string;
  /** Never squeezed onto one line. */
  readonly spread?: boolean;
}

export interface DraftText extends Dressed {
  readonly text: string;
}

export interface DraftList extends Dressed {
  readonly items: readonly Draft[];
}

export interface DraftMapping extends Dressed {
  readonly entries: readonly DraftEntry[];
}

export interface DraftEntry {
  readonly key: string;
  readonly value: Draft;
  readonly comment?: string;
}

/** Keys whose value is undefined or false are left out. */
export type DraftKeys = Readonly<Record<string, Draft | boolean | number | undefined>>;

export function mapping(keys: DraftKeys, dress: Dressed = {}): DraftMapping {
  const entries = Object.entries(keys).flatMap(([key, value]) => {
    if (value === undefined || value === false) return [];
    return { key, value: typeof value === "object" ? value : String(value) };
  });
  return { entries, ...dress };
}

export function listIfAny(items: readonly Draft[] | undefined): DraftList | undefined {
  return items?.length ? { items } : undefined;
}

/** A mapping, or a list of mappings if a key repeats: each repeat begins the next. */
export function mappingsOf(entries: readonly DraftEntry[], dress: Dressed = {}): Draft {
  const groups: Map<string, DraftEntry>[] = [];
  for (const entry of entries) {
    if (groups.at(-1)?.has(entry.key) !== false) groups.push(new Map());
    groups.at(-1)?.set(entry.key, entry);
  }
  if (groups.length <= 1) return { entries, ...dress };
  return { items: groups.map((group) => ({ entries: [...group.values()], spread: true })), spread: true };
}

/** What YAML cannot hold outside double quotes: control characters, half surrogates and odd line breaks. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\p{Cs}\u2028\u2029\uFEFF\uFFFE\uFFFF]/u;

/** A comment goes above its owner as `#` lines if it can, and under a `comment` key if not. */
export function placeComment(comment: string | undefined): { above?: string; keyed?: string } {
  return comment !== undefined && UNPRINTABLE.test(comment) ? { keyed: comment } : { above: comment };
}

const LINE_WIDTH = 100;

/** A mapping with more entries than this gets a line for each, which keeps diffs small. */
const MAX_INLINE_ENTRIES = 2;

export function formatYaml(draft: Draft): string {
  const document = new (yamlLibrary().Document)(undefined, { schema: "failsafe" });
  document.contents = build(draft, 0, 0);
  return document.toString({
    lineWidth: 0,
    flowCollectionPadding: false,
    doubleQuotedAsJSON: true,
    blockQuote: "literal",
  });
}

/** `used` is how much of its line the node's key has taken. */
function build(draft: Draft, indent: number, used: number): Yaml.Node {
  if (typeof draft === "string") return scalar(draft);
  const node = "text" in draft ? scalar(draft.text) : collection(draft, indent, used);
  if (draft.tag) node.tag = `!${draft.tag}`;
  return node;
}

function collection(draft: DraftList | DraftMapping, indent: number, used: number): Yaml.Node {
  const { Pair, YAMLMap, YAMLSeq } = yamlLibrary();
  const flow = indent + used + inlineWidth(draft) <= LINE_WIDTH;
  if ("items" in draft)
    return Object.assign(new YAMLSeq(), {
      flow,
      items: draft.items.map((item) => listItem(item, indent + 2)),
    });
  const items = draft.entries.map(
    ({ key, value, comment }) =>
      new Pair(commented(scalar(key, true), comment), build(value, indent + 2, key.length)),
  );
  return Object.assign(new YAMLMap(), { flow, items });
}

/** The comment of a mapping's first entry goes above the dash, where the entry's line begins. */
function listItem(item: Draft, indent: number): Yaml.Node {
  if (typeof item === "string") return scalar(item);
  const [first, ...rest] = "entries" in item ? item.entries : [];
  if (first?.comment === undefined) return commented(build(item, indent, 0), item.comment);
  const entries = [{ ...first, comment: undefined }, ...rest];
  return commented(build({ ...item, entries, spread: true }, indent, 0), first.comment);
}

function commented(node: Yaml.Node, comment: string | undefined): Yaml.Node {
  if (comment !== undefined) node.commentBefore = comment.replace(/^/gm, " ");
  return node;
}

function scalar(text: string, isKey = false): Yaml.Scalar {
  const node = new (yamlLibrary().Scalar)(text);
  // A block of text is easy to read, but only safe when no line has white space at its end.
  const makesBadBlock =
    text.includes("\n") && (isKey || /^\s|[ \t]$|\n\n$/m.test(text.replace(/\n\s*(?=\S)/g, "\n")));
  if (text === "" || UNPRINTABLE.test(text) || makesBadBlock) node.type = "QUOTE_DOUBLE";
  return node;
}

/** The width of a draft on one line. Infinite if it should not be on one. */
function inlineWidth(draft: Draft): number {
  const never = Number.POSITIVE_INFINITY;
  if (typeof draft === "string") return /[\n[\]{},]/.test(draft) ? never : draft.length + 2;
  if ("text" in draft) return inlineWidth(draft.text) + (draft.tag?.length ?? 0);
  const widths =
    "items" in draft
      ? draft.items.map(inlineWidth)
      : draft.entries.map(({ key, value, comment }) =>
          comment ? never : inlineWidth(key) + inlineWidth(value),
        );
  if (widths.length === 0) return 2;
  if (draft.spread || ("entries" in draft && widths.length > MAX_INLINE_ENTRIES)) return never;
  return widths.reduce((sum, width) => sum + width, 2);
}
