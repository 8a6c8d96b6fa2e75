import { formatValuesXml } from "@millrace/documents";
import type { Constraints, DialectName, Field, Shape, Signature } from "@millrace/flow";
import { type PlainRecord, recordFromPlain } from "@millrace/values";
import { DEFINITION_FILE, FLOW_FILE } from "../layout.ts";
import type { FlowNode, PortableNode } from "../model/node.ts";
import { formatFlowXml } from "./flow-writer.ts";
import { EXTENSION_KEY } from "./settings-record.ts";

/**
 * The files of a node's folder in the vendor's format, by name: node.ndf, and flow.xml for a flow.
 * A flow names its dialect only if the package that it is for would give it another.
 */
export function formatXmlNode(
  node: PortableNode,
  packageDialect: DialectName = "modern",
): Map<string, string> {
  const files = new Map([
    [DEFINITION_FILE, formatValuesXml(recordFromPlain(definitionOf(node, packageDialect)))],
  ]);
  return node.kind === "flow" ? files.set(FLOW_FILE, formatFlowXml(node.steps)) : files;
}

/** The node.idf of a folder, such as `shop.order`. */
export function formatFolderFile(name: string): string {
  return formatValuesXml(recordFromPlain({ node_type: "interface", node_nsName: name }));
}

function definitionOf(node: PortableNode, packageDialect: DialectName): PlainRecord {
  const named = { node_nsName: node.name, node_pkg: node.package, node_comment: node.comment };
  if (node.kind === "record") {
    const eventDescription = node.publishable
      ? { brokerEventTypeName: node.name.replace(/[.:]/g, "::") }
      : undefined;
    return { record: { node_type: "record", ...named, ...rootKeys(node.shape), eventDescription } };
  }
  return {
    svc_type: node.kind === "flow" ? "flow" : "spec",
    svc_subtype: "default",
    svc_sigtype: "java 3.5",
    ...named,
    svc_sig: signatureKeys(node.signature),
    ...(node.kind === "flow" && settingKeys(node, packageDialect)),
  };
}

const yesOrNo = (value: unknown): string => (value ? "yes" : "no");

function settingKeys(
  { settings, specification, dialect }: FlowNode,
  packageDialect: DialectName,
): PlainRecord {
  const { cache, template, retry, acl } = settings;
  const ownDialect = dialect === packageDialect ? undefined : dialect;
  return {
    svc_spec: specification,
    stateless: yesOrNo(settings.stateless),
    svc_in_validator_options: settings.validateInput ? "default" : "none",
    svc_out_validator_options: settings.validateOutput ? "default" : "none",
    caching: yesOrNo(cache),
    cache_ttl: cache?.expireMinutes.toString(),
    prefetch: yesOrNo(cache?.prefetchHits !== undefined),
    prefetch_level: cache?.prefetchHits?.toString(),
    template: template?.name,
    template_type: template?.type,
    allowedHTTPMethods: settings.allowedMethods,
    svcInvkURLAlias: settings.urlAlias,
    check_internal_acls: yesOrNo(settings.enforceAcl),
    retry_max: retry?.limit.toString(),
    retry_interval: retry?.intervalMs.toString(),
    [EXTENSION_KEY]: (acl ?? ownDialect) ? { acl, dialect: ownDialect } : undefined,
  };
}

function signatureKeys({ input, output }: Signature): PlainRecord {
  return { sig_in: rootKeys(input), sig_out: rootKeys(output) };
}

function rootKeys(shape: Shape): PlainRecord {
  return { field_dim: "0", ...shapeKeys(shape) };
}

function shapeKeys({ fields, reference, closed }: Shape): PlainRecord {
  return {
    field_type: reference === undefined ? "record" : "recref",
    rec_ref: reference,
    rec_fields: fields?.length ? fields.map(fieldKeys) : undefined,
    [EXTENSION_KEY]: closed ? { closed: "true" } : undefined,
  };
}

function fieldKeys(field: Field): PlainRecord {
  return {
    node_type: "record",
    node_comment: field.comment,
    field_name: field.name,
    field_type: field.type,
    field_dim: String(field.dimension),
    field_opt: field.optional ? "true" : undefined,
    nillable: String(!field.notNull),
    wrapper_type: field.javaClass?.replace("[]", " []"),
    field_options: field.choices,
    field_xmlns: field.namespace,
    field_content_type: field.constraints && contentTypeKeys(field.constraints),
    ...(field.type === "record" && shapeKeys(field)),
  };
}

function contentTypeKeys({ base = "string", ...facets }: Constraints): PlainRecord {
  if (Object.keys(facets).length === 0) {
    return {
      internalType: "reference",
      targetNames: [{ xmlns: "http://www.w3.org/2001/XMLSchema", ncName: base }],
    };
  }
  const bound = (lexRep: string | undefined): PlainRecord | undefined =>
    lexRep === undefined ? undefined : { lexRep };
  const length = (key: string, value: number | undefined): PlainRecord | undefined =>
    value === undefined ? undefined : { [key]: { cDecimalValue: String(value) } };
  return {
    internalType: "instance",
    name: `${base}_customized`,
    enumeration: facets.enumeration?.map((lexRep) => ({ lexRep })),
    pattern: facets.pattern === undefined ? undefined : { pattern: [facets.pattern] },
    minLength: length("FMinLenCValue", facets.minLength),
    maxLength: length("FMaxLenCValue", facets.maxLength),
    minInclusive: bound(facets.minInclusive),
    maxInclusive: bound(facets.maxInclusive),
    minExclusive: bound(facets.minExclusive),
    maxExclusive: bound(facets.maxExclusive),
  };
}
