import { catalogCapability } from "@millrace/contracts";
import { nodeToRecord, XmlDocument, XmlElement, type XmlNode } from "@millrace/documents";
import { defineService, type Frame, field, serviceError, violationsOf } from "@millrace/flow";
import { DataRecord, type Value } from "@millrace/values";
import { setting } from "../support/parameters.ts";
import { requireShape, shapeLookup } from "../support/shapes.ts";
import { layoutNamed, type NodeInput, nodeKind, withTree } from "../xml/parameters.ts";
import { type Finding, findingOf, report, reportInput, reportOutput } from "./findings.ts";
import { NodeValidator } from "./node-validator.ts";
import { StoredSchemas } from "./stored-schemas.ts";

function inRecord(record: DataRecord, reference: string | undefined, caller: Frame): IteratorObject<Finding> {
  if (!reference) throw serviceError("Missing Parameter: conformsTo");
  const lookUp = shapeLookup(caller);
  return violationsOf(record, requireShape({ reference }, lookUp), lookUp).map(findingOf);
}

function inNode(
  node: XmlNode,
  name: string | undefined,
  domain: string | undefined,
  caller: Frame,
): IteratorObject<Finding> {
  if (name && shapeLookup(caller)(name)) {
    const layout = layoutNamed(name, caller);
    const record = nodeToRecord(node, { layout, namespaces: layout?.namespaces(), repeats: "make a list" });
    return inRecord(record, name, caller);
  }
  const root = node instanceof XmlDocument ? node.elements[0] : node;
  if (!(root instanceof XmlElement)) throw serviceError("object must be a document or an element");
  const catalog = caller.need(catalogCapability);
  const named = catalog.node(name ?? "");
  const schema = named?.kind === "other" ? named.definition.getRecord("schema") : undefined;
  if (!schema && root.namespace === "")
    throw serviceError(`there is no schema or record definition named "${name ?? ""}"`);
  return new NodeValidator(new StoredSchemas(catalog, schema, domain)).root(root);
}

export const schemaServices = [
  defineService({
    name: "pub.schema:validate",
    summary: "Checks a record against a record definition, or XML against a stored schema.",
    notes: [
      "For XML it checks the order and number of elements, attributes, built-in types, enumerations, patterns, lengths",
      "and bounds. It does not check keys, digits, lists and unions, nor the namespaces of child elements.",
      "The codes and messages are Millrace's own.",
    ].join(" "),
    input: {
      object: field.instance("A record, or an XML node.", {
        noun: "a record or an XML node",
        is: (value: Value): value is DataRecord | NodeInput =>
          value instanceof DataRecord || nodeKind.is(value),
      }),
      conformsTo: setting(
        "A record definition or a schema. XML with a namespace finds its schema without it.",
      ),
      ...reportInput,
      schemaDomain: setting("Where several schemas have one namespace: the domain of the one to use."),
    },
    output: reportOutput,
    run: ({ object, conformsTo, schemaDomain, ...options }, caller) =>
      object instanceof DataRecord
        ? report(inRecord(object, conformsTo, caller), options)
        : withTree(object, (node) => report(inNode(node, conformsTo, schemaDomain, caller), options)),
  }),
  defineService({
    name: "pub.schema:validatePipeline",
    summary: "Checks the pipeline against a record definition.",
    input: { conformsTo: field.string("The record definition."), ...reportInput },
    output: reportOutput,
    run({ conformsTo, ...options }, caller, pipeline) {
      const own = ["conformsTo", ...Object.keys(reportInput)];
      const others = DataRecord.from([...pipeline].filter(([key]) => !own.includes(key)));
      return report(inRecord(others, conformsTo, caller), options);
    },
  }),
];
