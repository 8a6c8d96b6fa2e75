import {
  checkNull,
  flatten,
  inDocumentOrder,
  type Namespaces,
  type RegionEdge,
  XmlNode,
  XmlRegion,
} from "@millrace/documents";
import { defineService, field } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import { exampleNode, nodeKind, nsDecls, withTree } from "./parameters.ts";
import { entryOf, onnull, queryIn, queryParameters } from "./query.ts";

const include = field.boolean("Whether the node itself belongs to the region.", { default: true });
const edge = (comment: string) =>
  field.record(comment, { optional: true, fields: { ...queryParameters, include } });

const parts = {
  name: field.string("The variable to make."),
  start: edge("Finds the first node. Left out, the region starts where `node` does."),
  end: edge("Finds the last node: the first result that is not before the start."),
  pattern: field.unsupported("The original never implemented it either."),
  structured: field.string("Reserved, and without effect.", { optional: true }),
  onnull,
};

/** Undefined for an edge that is not given, and empty for one that is not found. */
function candidates(
  given: DataRecord | undefined,
  name: string,
  scope: XmlNode,
  namespaces?: Namespaces,
): RegionEdge[] | undefined {
  const query = given && queryIn(given, name);
  if (!query) return undefined;
  const isIncluded = include.read(given.get("include"), "include");
  return flatten(query.run(scope, namespaces))
    .filter((found) => found instanceof XmlNode)
    .map((found) => ({
      node: found.kind === "attribute" ? (found.parent as XmlNode) : found,
      include: isIncluded,
    }));
}

function regionOf(
  definition: DataRecord,
  name: string,
  scope: XmlNode,
  namespaces?: Namespaces,
): XmlRegion | null {
  parts.pattern.read(definition.get("pattern"), "pattern");
  const [starts, ends] = (["start", "end"] as const).map((side) =>
    candidates(parts[side].read(definition.get(side), side), name, scope, namespaces),
  );
  const start = starts?.[0];
  const end = start && ends ? firstAfter(start, ends) : ends?.[0];
  if ((starts && !start) || (ends && !end)) return null;
  return XmlRegion.between(scope, start, end) ?? null;
}

/** So one query for all headings ends a region at the next heading. Failing that, the start may be the end. */
function firstAfter(start: RegionEdge, ends: readonly RegionEdge[]): RegionEdge | undefined {
  const ordered = inDocumentOrder([start.node, ...ends.map(({ node }) => node)]);
  const next = ordered[ordered.indexOf(start.node) + 1] ?? start.node;
  return ends.find(({ node }) => node === next);
}

const PAGE = "<html><h2>Tea</h2><p>Assam</p><h2>Coffee</h2><p>Java</p></html>";

export const createRegions = defineService({
  name: "pub.web:createRegions",
  summary: "Cuts out the parts of a document that lie between two nodes, to query them on their own.",
  notes: "A region holds the nodes that lie wholly inside it. It is null when its start or end is not found.",
  input: {
    node: field.instance("A document, an element or a region.", nodeKind),
    nsDecls,
    regions: field.recordList("One for each variable.", { fields: parts }),
  },
  output: {},
  examples: [
    {
      note: "gives null for a region that is not there",
      input: { node: exampleNode(PAGE), regions: [{ name: "cocoa", start: { query: "doc.h2['Cocoa']" } }] },
      output: { cocoa: null },
    },
  ],
  run: ({ node, nsDecls: namespaces, regions }, _caller, pipeline) =>
    withTree(node, (tree) => {
      for (const definition of regions.filter((one) => one !== null)) {
        const name = parts.name.read(entryOf(definition, "name"), "regions/name");
        const region = regionOf(definition, name, tree, namespaces);
        checkNull(name, region, onnull.read(definition.get("onnull"), "onnull"));
        pipeline.set(name, region);
      }
    }),
});
