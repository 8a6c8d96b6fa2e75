import {
  defaultLimits,
  limitExceeded,
  type Problem,
  ProblemError,
  type SourcePosition,
} from "@millrace/core";
import { decodeText } from "@millrace/documents";
import type * as Yaml from "yaml";
import { tidyComment } from "../normal-form.ts";
import { yamlLibrary } from "./library.ts";

/** A YAML document in which every scalar is text and every alias is resolved. */
export type YamlNode = YamlText | YamlList | YamlMapping;

interface Located {
  readonly at: SourcePosition;
  /** Without its `!`. */
  readonly tag?: string;
  /** The `#` lines directly above a node that begins its line. */
  readonly comment?: string;
}

export interface YamlText extends Located {
  readonly kind: "text";
  readonly text: string;
}

export interface YamlList extends Located {
  readonly kind: "list";
  readonly items: readonly YamlNode[];
}

export interface YamlMapping extends Located {
  readonly kind: "mapping";
  readonly entries: readonly { readonly key: YamlText; readonly value: YamlNode }[];
}

/** Every mistake in a file, so that its author need not find them one run at a time. */
export class YamlMistakes extends ProblemError {
  readonly problems: readonly Problem[];

  constructor(problems: readonly [Problem, ...Problem[]]) {
    super(problems[0]);
    this.problems = problems;
  }
}

export function mistake({ at }: Pick<Located, "at">, message: string, hint?: string): YamlMistakes {
  return new YamlMistakes([{ code: "INVALID_DEFINITION", message, at, ...(hint && { hint }) }]);
}

const QUOTE_IT = "put the text in quotes";

const SYNTAX_HINTS: Partial<Record<Yaml.ErrorCode, string>> = {
  BAD_SCALAR_START: QUOTE_IT,
  BLOCK_AS_IMPLICIT_KEY: `check the indentation; if the text has ": " in it, ${QUOTE_IT}`,
  UNEXPECTED_TOKEN: `inside { } or [ ], text with brackets or commas needs quotes`,
  TAB_AS_INDENT: "indent with spaces",
  MULTIPLE_DOCS: "give each node a file of its own",
};

/** How many values aliases may add to a file. */
const MAX_ALIASED_VALUES = 100_000;

/** Reads any encoding and line ending. The root's comment is the block that the file begins with. */
export function parseYamlTree(content: string | Uint8Array, file?: string): YamlNode {
  const decoded = typeof content === "string" ? content : decodeText(content, { kind: "text", file });
  const text = decoded.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const yaml = yamlLibrary();
  const lineCounter = new yaml.LineCounter();
  const document = yaml.parseDocument(text, {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  const lines = text.split("\n");
  const positionOf = (offset: number): SourcePosition => {
    const { line, col: column } = lineCounter.linePos(offset);
    return { ...(file !== undefined && { file }), line: Math.max(1, line), column: Math.max(1, column) };
  };

  // Later syntax errors mostly follow from the first.
  const [error] = document.errors;
  if (error) {
    const message = error.code === "MULTIPLE_DOCS" ? "the file holds several documents" : error.message;
    throw mistake({ at: positionOf(error.pos[0]) }, `malformed YAML: ${message}`, SYNTAX_HINTS[error.code]);
  }

  let allowance = text.length + MAX_ALIASED_VALUES;
  const targets = new Map<Yaml.Alias, unknown>();
  const convert = (node: unknown, fallback: SourcePosition, depth: number): YamlNode => {
    if (!yaml.isNode(node)) return { kind: "text", text: "", at: fallback };
    const at = node.range ? positionOf(node.range[0]) : fallback;
    if (depth > defaultLimits.nesting)
      throw limitExceeded("nesting", defaultLimits.nesting, { at, hint: undefined });
    if (allowance-- < 0)
      throw mistake({ at }, `aliases add more than ${MAX_ALIASED_VALUES} values to the file`);
    if (yaml.isAlias(node)) {
      if (!targets.has(node)) targets.set(node, node.resolve(document));
      if (!targets.get(node))
        throw mistake({ at }, `no anchor is named &${node.source}`, `if this is text, ${QUOTE_IT}`);
      return convert(targets.get(node), at, depth + 1);
    }
    const tag = node.tag?.replace(/^tag:yaml.org,2002:(?:str|seq|map)$|^!/, "") || undefined;
    const located = { at, tag, comment: commentAbove(lines, at) };
    if (yaml.isScalar(node)) return { kind: "text", text: String(node.source ?? ""), ...located };
    if (yaml.isSeq(node))
      return { kind: "list", items: node.items.map((item) => convert(item, at, depth + 1)), ...located };
    const entries = node.items.map((pair) => {
      const key = convert(pair.key, at, depth + 1);
      if (key.kind !== "text") throw mistake(key, "a key must be text", QUOTE_IT);
      return { key, value: convert(pair.value, key.at, depth + 1) };
    });
    return { kind: "mapping", entries, ...located };
  };
  return { ...convert(document.contents, positionOf(0), 0), comment: leadingComment(lines) };
}

function commentAbove(lines: readonly string[], { line, column }: SourcePosition): string | undefined {
  if (!lines[line - 2]?.includes("#")) return undefined;
  const indent = /^( *)(?:- +)?$/.exec(lines[line - 1]?.slice(0, column - 1) ?? "")?.[1];
  if (indent === undefined) return undefined;
  // A line that is indented further may be the end of a block of text.
  let first = line - 1;
  while (lines[first - 1]?.startsWith(`${indent}#`)) first--;
  return commentText(lines.slice(first, line - 1));
}

function leadingComment(lines: readonly string[]): string | undefined {
  const end = lines.findIndex((line) => !/^(?:#|\s*$|---\s*$)/.test(line));
  return commentText(lines.slice(0, end).filter((line) => !/^(?:---|#\s*yaml-language-server:)/.test(line)));
}

function commentText(lines: readonly string[]): string | undefined {
  return tidyComment(lines.map((line) => line.replace(/^ *# ?/, "")).join("\n"));
}
