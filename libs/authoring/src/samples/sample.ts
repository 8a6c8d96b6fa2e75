import { problemError } from "@millrace/core";
import {
  addressInWql,
  addressInXql,
  compileQuery,
  decodeText,
  flatten,
  parseDocument,
  queriesFor,
  XmlElement,
  type XmlNode,
} from "@millrace/documents";
import type { QueryLanguage, ReplyOf, RequestOf } from "../api.ts";
import { variableNameFor } from "./variable-names.ts";

const MOST_NODES = 20_000;
const MOST_VALUES = 200;
const LONGEST_PREVIEW = 200;
const LONGEST_VALUE = 2000;
const UNSEEN_ELEMENTS = new Set(["script", "style"]);

/** By its byte-order mark, the charset that it came with, or its own declaration. */
export function decodeSample(bytes: Uint8Array, contentType = ""): string {
  const start = Buffer.from(bytes.subarray(0, 1024)).toString("latin1");
  const isPage = !/^\s*<\?xml\s/.test(start) && /<!doctype html|<html|<meta\s/i.test(start);
  const charset = /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(contentType)?.[1];
  return decodeText(bytes, { kind: isPage ? "html" : /^\s*[{[]/.test(start) ? "json" : "xml", charset });
}

function* nodesUnder(element: XmlElement, depth = 0): Generator<{ node: XmlNode; depth: number }> {
  if (element.isHtml && UNSEEN_ELEMENTS.has(element.name)) return;
  yield { node: element, depth };
  for (const node of element.attributeNodes)
    if (!/^xmlns(?::|$)/.test(node.name)) yield { node, depth: depth + 1 };
  for (const child of element.elements) yield* nodesUnder(child, depth + 1);
}

/** An element's own text, without that of the elements in it. */
function previewOf(node: XmlNode): string {
  const parts = node instanceof XmlElement ? node.children.filter(({ kind }) => kind === "text") : [node];
  return parts
    .map(({ text }) => text)
    .join(" ")
    .replace(/\s+/g, " ")
    .trim()
    .slice(0, LONGEST_PREVIEW);
}

export function readSample({ text }: RequestOf<"readSample">): ReplyOf<"readSample"> {
  const document = parseDocument(text);
  const all = [...nodesUnder(document.root)];
  const nodes = all.slice(0, MOST_NODES).map(({ node, depth }) => ({
    kind: node instanceof XmlElement ? ("element" as const) : ("attribute" as const),
    name: node.name,
    depth,
    text: previewOf(node),
  }));
  return { isHtml: document.isHtml, nodes, more: all.length - nodes.length };
}

function valuesOf(document: XmlNode, text: string, language: QueryLanguage): (string | null)[] {
  const query = compileQuery(text, language);
  const found = flatten(query.run(document));
  if (found.every((item) => item === null)) return [];
  return found.map((item) => (item === null || typeof item === "string" ? item : query.textOf(item)));
}

export function runQuery({ text, query, language }: RequestOf<"runQuery">): ReplyOf<"runQuery"> {
  const all = valuesOf(parseDocument(text), query, language);
  const values = all.slice(0, MOST_VALUES).map((value) => value?.slice(0, LONGEST_VALUE) ?? null);
  return { values, more: all.length - values.length };
}

/** The query for just this node, then one for each element around it that repeats, innermost first. */
export function suggestQueries({
  text,
  node: position,
  language,
}: RequestOf<"suggestQueries">): ReplyOf<"suggestQueries"> {
  const document = parseDocument(text);
  const node = nodesUnder(document.root).drop(position).next().value?.node;
  if (!node) throw problemError("NOT_FOUND", `the sample has no node ${position}`);
  const { wql, xql } = queriesFor(node);
  const exact = language === "WQL" ? wql : xql;
  if (exact === undefined)
    throw problemError("UNSUPPORTED", `WQL cannot name the attribute "${node.name}"`, {
      hint: "use XQL for it",
    });

  const name = variableNameFor(node.localName);
  const suggestions = [{ name, language, query: exact, isList: false, means: "This one" }];
  for (let outer: XmlNode | undefined = node; outer; outer = outer.parent) {
    if (!(outer instanceof XmlElement)) continue;
    const address = language === "WQL" ? addressInWql(outer) : addressInXql(outer);
    if (!exact.startsWith(address)) continue;
    const query = address.replace(/\[\d+\]$/, language === "WQL" ? "[]" : "") + exact.slice(address.length);
    if (valuesOf(document, query, language).filter((value) => value !== null).length > 1)
      suggestions.push({
        name: `${name}List`,
        language,
        query,
        isList: true,
        means: `Of every ${outer.name}`,
      });
  }
  return suggestions;
}
