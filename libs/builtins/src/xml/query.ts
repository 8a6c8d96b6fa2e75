import { ProblemError } from "@millrace/core";
import { type Binding, bind, compileQuery, type Query, resultTypes } from "@millrace/documents";
import { type DefinedService, defineService, field, serviceError } from "@millrace/flow";
import type { DataRecord, Value } from "@millrace/values";
import { exampleNode, nodeKind, nsDecls, withTree } from "./parameters.ts";

export const queryParameters = {
  queryType: field.choice("Left out, a query that starts with `doc.` is WQL.", ["WQL", "XQL"], {
    optional: true,
  }),
  query: field.string("The query.", { optional: true }),
};

export const onnull = field.choice(
  "`fail` demands a result, and `succeed` demands that there is none.",
  ["continue", "fail", "succeed"],
  { default: "continue" },
);

const parts = {
  name: field.string("The variable to make."),
  resultType: field.choice("A single value is the first that was found.", resultTypes, { optional: true }),
  ...queryParameters,
  onnull,
  fields: field.recordList("For a record: queries on the node that this one found.", { optional: true }),
};

/** The guide spells some of the keys with a capital. */
export function entryOf(record: DataRecord, key: string): Value | undefined {
  return record.get(key) ?? record.get(key.charAt(0).toUpperCase() + key.slice(1));
}

export function queryIn(record: DataRecord, owner: string): Query | undefined {
  const text = queryParameters.query.read(entryOf(record, "query"), "query");
  const language = queryParameters.queryType.read(entryOf(record, "queryType"), "queryType");
  try {
    return text?.trim() ? compileQuery(text, language) : undefined;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    // A line and column would be taken for a place in the flow's file. The message has the position.
    throw new ProblemError({
      ...error.problem,
      at: undefined,
      message: `${owner}: ${error.problem.message}`,
    });
  }
}

function bindingsOf(records: readonly (DataRecord | null)[] = []): Binding[] {
  return records.filter((record) => record !== null).map(bindingOf);
}

function bindingOf(record: DataRecord): Binding {
  const name = parts.name.read(entryOf(record, "name"), "fields/name");
  const fields = bindingsOf(parts.fields.read(entryOf(record, "fields"), "fields/fields"));
  const declared = record.getString("resultType")?.replace(/^(?:Document|Values)/, "Record");
  const resultType =
    parts.resultType.read(declared, "resultType") ?? (fields.length > 0 ? "Record" : "String");
  const query = queryIn(record, name);
  if (fields.length > 0 && !resultType.startsWith("Record")) {
    throw serviceError(`${name} has fields, so its resultType must be Record or Record[]`);
  }
  if (!query && fields.length === 0) throw serviceError(`${name} has no query`);
  return { name, query, resultType, fields, onNull: onnull.read(entryOf(record, "onnull"), "onnull") };
}

const ORDER = '<order id="7"><item><sku>A</sku></item><item><sku>B</sku></item></order>';

function queryService(name: string): DefinedService {
  return defineService({
    name,
    summary: "Makes a variable from each of several WQL or XQL queries on a node.",
    notes: "A query that finds nothing gives null, also for a list. See [queries](../queries.md).",
    input: {
      node: field.instance("A document, an element or a region.", nodeKind),
      nsDecls,
      fields: field.recordList("One for each variable.", { fields: parts }),
    },
    output: {},
    examples: [
      {
        input: {
          node: exampleNode(ORDER),
          fields: [
            { name: "id", queryType: "XQL", query: "/order/@id" },
            { name: "skus", queryType: "WQL", query: "doc.item[].sku[0].text", resultType: "String[]" },
          ],
        },
        output: { id: "7", skus: ["A", "B"] },
      },
      {
        note: "makes a record of each node",
        input: {
          node: exampleNode(ORDER),
          fields: [
            {
              name: "items",
              query: "//item",
              resultType: "Record[]",
              fields: [{ name: "sku", query: "sku" }],
            },
          ],
        },
        output: { items: [{ sku: "A" }, { sku: "B" }] },
      },
    ],
    run({ node, nsDecls: namespaces, fields }, _caller, pipeline) {
      const bindings = bindingsOf(fields);
      if (bindings.length === 0) throw serviceError("fields must hold at least one query");
      return withTree(node, (tree) => {
        for (const [key, value] of bind(tree, bindings, namespaces)) pipeline.set(key, value);
      });
    },
  });
}

export const queryServices = ["pub.web:queryDocument", "pub.xml:queryXMLNode"].map(queryService);
