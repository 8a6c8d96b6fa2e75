import { parseValuesXml } from "@millrace/documents";
import { type DialectName, dialects } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import { FLOW_FILE, stemOfFile } from "../layout.ts";
import {
  brokenNode,
  definitionProblems,
  displayPath,
  type NodeIdentity,
  nameOf,
  readRequired,
} from "../loading.ts";
import type { Node, ServiceSettings } from "../model/node.ts";
import type { PackageFiles } from "../model/package.ts";
import { compact, tidyComment } from "../normal-form.ts";
import { readShape, readSignature } from "./field-reader.ts";
import { parseFlowXml } from "./flow-reader.ts";
import { EXTENSION_KEY, isOn, numberIn, textIn, textsIn, unlessEmpty } from "./settings-record.ts";

/** Reads the node whose node.ndf is `identity.file`. One that cannot be read is a broken node. */
export function readXmlNode(files: PackageFiles, identity: NodeIdentity): Node {
  const file = displayPath(identity.package, identity.file);
  let type: string | undefined;
  try {
    const definition = parseValuesXml(readRequired(files, identity.file), { file, stopAtRootEnd: true });
    type = typeOf(definition);
    return compact(interpret(type, definition, files, identity));
  } catch (error) {
    return brokenNode(identity, type ?? guessType(files, identity), definitionProblems(error, file));
  }
}

function typeOf(definition: DataRecord): string {
  const declared = textIn(definition, "svc_type") ?? textIn(definition, "node_type");
  return declared ?? ["record", "schema"].find((key) => definition.has(key)) ?? "unknown";
}

/** When node.ndf itself is unreadable, the files beside it still tell. */
function guessType(files: PackageFiles, { file }: NodeIdentity): string {
  const stem = stemOfFile(file);
  const beside = files.paths(stem);
  if (beside.includes(`${stem}/${FLOW_FILE}`)) return "flow";
  return beside.includes(`${stem}/java.frag`) ? "java" : "unknown";
}

function interpret(type: string, definition: DataRecord, files: PackageFiles, identity: NodeIdentity): Node {
  const record = type === "record" ? definition.getRecord("record") : undefined;
  const comment = tidyComment(textIn(record ?? definition, "node_comment"));
  const named = { ...nameOf(identity), comment };
  if (record) {
    return {
      ...named,
      kind: "record",
      shape: readShape(record),
      publishable: isPublishable(definition, record),
    };
  }
  if (!textIn(definition, "svc_type")) return { ...named, kind: "other", type, definition };

  const signature = readSignature(definition.getRecord("svc_sig"));
  const service = {
    ...named,
    signature,
    specification: textIn(definition, "svc_spec"),
    settings: readSettings(definition),
  };
  switch (type) {
    case "spec":
      return { ...named, kind: "specification", signature };
    case "java":
      return { ...service, kind: "java", definition };
    case "AdapterService":
      return { ...service, kind: "adapter", definition };
    case "flow": {
      const path = `${stemOfFile(identity.file)}/${FLOW_FILE}`;
      const body = parseFlowXml(readRequired(files, path), displayPath(identity.package, path));
      return {
        ...service,
        kind: "flow",
        comment: [...new Set([comment, body.comment])].filter(Boolean).join("\n\n") || undefined,
        dialect: ownDialect(definition) ?? identity.dialect ?? "modern",
        steps: body.steps,
      };
    }
    default:
      return { ...named, kind: "other", type, isService: true, definition };
  }
}

function isPublishable(...holders: DataRecord[]): boolean {
  return holders.some((holder) => holder.getRecord("eventDescription") !== undefined);
}

function ownDialect(definition: DataRecord): DialectName | undefined {
  const name = textIn(definition.getRecord(EXTENSION_KEY), "dialect");
  return Object.values(dialects).find((dialect) => dialect.name === name)?.name;
}

function readSettings(definition: DataRecord): ServiceSettings {
  const validates = (key: string): boolean => (textIn(definition, key) ?? "none") !== "none";
  const template = textIn(definition, "template");
  const retries = numberIn(definition, "retry_max") ?? 0;
  const cache = compact({
    expireMinutes: numberIn(definition, "cache_ttl") ?? 15,
    prefetchHits: isOn(definition, "prefetch") ? (numberIn(definition, "prefetch_level") ?? 1) : undefined,
  });
  return compact({
    stateless: isOn(definition, "stateless"),
    validateInput: validates("svc_in_validator_options"),
    validateOutput: validates("svc_out_validator_options"),
    cache: isOn(definition, "caching") ? cache : undefined,
    template: template ? { name: template, type: textIn(definition, "template_type") ?? "html" } : undefined,
    allowedMethods: unlessEmpty(
      textsIn(definition, "allowedHTTPMethods").map((method) => method.toUpperCase()),
    ),
    acl: textIn(definition.getRecord(EXTENSION_KEY), "acl"),
    urlAlias: textIn(definition, "svcInvkURLAlias"),
    enforceAcl: isOn(definition, "check_internal_acls"),
    retry:
      retries > 0 ? { limit: retries, intervalMs: numberIn(definition, "retry_interval") ?? 0 } : undefined,
  });
}
