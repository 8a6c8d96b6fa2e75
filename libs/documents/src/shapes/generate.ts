import { didYouMean, problemError } from "@millrace/core";
import type { Shape } from "@millrace/flow";
import { DataRecord, parseJson } from "@millrace/values";
import { decodeText, withoutMark } from "../text/decode.ts";
import type { XmlDocument } from "../tree/nodes.ts";
import type { FileFinder, SourceFile } from "../tree/source.ts";
import { descendantsOf } from "../tree/walk.ts";
import type { Dtd } from "../xml/dtd.ts";
import { parseDtd } from "../xml/dtd-parser.ts";
import { parseXml } from "../xml/parse.ts";
import { memberFromDtd, rootsOfDtd } from "./from-dtd.ts";
import { memberFromElements, memberFromValues, structureFromRecords } from "./from-sample.ts";
import { SchemaReader } from "./from-schema.ts";
import { SCHEMA_NAMESPACE, SchemaSet } from "./schema-set.ts";
import { type Member, recordsFor } from "./structure.ts";

export type { FileFinder, SourceFile };

export interface GenerateOptions {
  /** Of the record: `shop.docs:Order`. */
  readonly name: string;
  /** The top element, where a DTD or a schema allows several. */
  readonly root?: string;
  /** For the files that a schema or a DOCTYPE refers to. Nothing is ever fetched. */
  readonly find?: FileFinder;
}

const MARKUP_DECLARATION =
  /^(?:\s|<\?[^>]*>|<!--(?:(?!-->).)*-->)*(?:<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION|\[)|%)/s;

/**
 * Record definitions that fit what a DTD, an XML Schema or a sample of XML or JSON describes, by their names. The
 * content tells which it is. The first record is the one asked for, and the others are those that it refers to.
 */
export function generateRecords(source: SourceFile, options: GenerateOptions): Map<string, Shape> {
  const { content, file } = source;
  const text =
    typeof content === "string" ? withoutMark(content) : decodeText(content, { kind: "xml", file });
  const members = /^\s*[[{]/.test(text)
    ? membersFromJson(text, file)
    : [memberFromMarkup(text, file, options)];
  return recordsFor(options.name, { name: options.name, members });
}

function membersFromJson(text: string, file: string | undefined): Member[] {
  const sample = parseJson(text, { file });
  return sample instanceof DataRecord
    ? structureFromRecords("", [sample]).members
    : [memberFromValues("$rootArray", [sample])];
}

function memberFromMarkup(
  text: string,
  file: string | undefined,
  { root, find = () => undefined }: GenerateOptions,
): Member {
  if (MARKUP_DECLARATION.test(text)) return memberFromWholeDtd(parseDtd(text, file, find), root);
  const document = parseXml(text, { file });
  if (document.root.namespace === SCHEMA_NAMESPACE) return memberFromSchema(document, root, find);
  const dtd = dtdOf(document, find);
  if (dtd) return memberFromWholeDtd(dtd, root ?? document.root.name);
  const names = new Set(descendantsOf(document, () => true).map(({ name }) => name));
  const chosen = chooseRoot(root, [document.root.name], [...names]);
  return memberFromElements(
    descendantsOf(document, ({ name }) => name === chosen, root === undefined ? 1 : undefined),
  );
}

/** The DTD of a sample says more than the sample does. */
function dtdOf({ doctype, position, root }: XmlDocument, find: FileFinder): Dtd | undefined {
  if (doctype?.dtd?.elements.has(root.name)) return doctype.dtd;
  const external = doctype?.systemId === undefined ? undefined : find(doctype.systemId, position.file);
  return external && parseDtd(external.content, external.file, find);
}

function memberFromWholeDtd(dtd: Dtd, root: string | undefined): Member {
  if (dtd.unread.length > 0) {
    const hint = "nothing is fetched: put its file beside the DTD";
    throw problemError("BAD_INPUT", `the DTD needs the external entity ${dtd.unread[0]}`, { hint });
  }
  return memberFromDtd(dtd, chooseRoot(root, rootsOfDtd(dtd), [...dtd.elements.keys()]));
}

function memberFromSchema(document: XmlDocument, root: string | undefined, find: FileFinder): Member {
  const schemas = new SchemaSet(document, find);
  const elements = new Map(
    schemas.elements.toReversed().map((element) => [element.attribute("name") ?? "", element]),
  );
  const references = descendantsOf(document, ({ localName }) => localName === "element");
  const held = new Set(references.map((element) => element.attribute("ref")?.replace(/^.*:/, "")));
  const own = [...elements].filter(
    ([, element]) => element.document === document && !element.attribute("substitutionGroup"),
  );
  const names = own.map(([name]) => name).reverse();
  const tops = names.filter((name) => !held.has(name));
  const chosen = chooseRoot(root?.replace(/^.*:/, ""), tops.length > 0 ? tops : names, [...elements.keys()]);
  return new SchemaReader(schemas).root(elements.get(chosen) ?? document.root);
}

function chooseRoot(wanted: string | undefined, likely: readonly string[], all: readonly string[]): string {
  const chosen = wanted ?? (likely.length === 1 ? likely[0] : undefined);
  if (chosen !== undefined && all.includes(chosen)) return chosen;
  if (chosen !== undefined)
    throw problemError("BAD_INPUT", `there is no element ${chosen}`, { hint: didYouMean(chosen, all) });
  if (all.length === 0) throw problemError("BAD_INPUT", "no element is declared");
  const choices = (likely.length > 0 ? likely : all).slice(0, 20).join(", ");
  throw problemError("BAD_INPUT", "several elements could be the root", {
    hint: `choose one with --root: ${choices}`,
  });
}
