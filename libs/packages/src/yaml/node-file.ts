import type { DialectName } from "@millrace/flow";
import {
  brokenNode,
  definitionProblems,
  displayPath,
  type NodeIdentity,
  nameOf,
  readRequired,
} from "../loading.ts";
import type { FlowNode, Node, PortableNode } from "../model/node.ts";
import type { PackageFiles } from "../model/package.ts";
import { compact, SINGLE_STRING } from "../normal-form.ts";
import { type DraftKeys, formatYaml, listIfAny, mapping } from "./draft.ts";
import { draftParameters, draftShape } from "./field-draft.ts";
import { kindOf, nodeFile } from "./node-syntax.ts";
import { commonestLinkType, StepDrafter } from "./step-draft.ts";
import { parseYamlTree } from "./tree.ts";

const DEFAULT_DIALECT: DialectName = "classic";

/** Reads one node from YAML. It never throws: a broken node has every mistake, each with its position. */
export function parseYamlNode(content: string | Uint8Array, identity: NodeIdentity): Node {
  return load(() => content, identity);
}

export function readYamlNode(files: PackageFiles, identity: NodeIdentity): Node {
  return load(() => readRequired(files, identity.file), identity);
}

function load(content: () => string | Uint8Array, identity: NodeIdentity): Node {
  const file = displayPath(identity.package, identity.file);
  let kind = "flow";
  try {
    const root = parseYamlTree(content(), file);
    kind = kindOf(root);
    const body = nodeFile.read(root, { key: "the file" });
    if (body.kind !== "flow") return compact({ ...nameOf(identity), ...body });
    return compact({
      ...nameOf(identity),
      ...body,
      dialect: body.dialect ?? identity.dialect ?? DEFAULT_DIALECT,
    });
  } catch (error) {
    return brokenNode(identity, kind, definitionProblems(error, file));
  }
}

/**
 * A node as YAML. A flow names its dialect only if the package that it is for would give it another.
 * Without a `linkType`, it gets the one that makes it shortest.
 */
export function formatYamlNode(
  node: PortableNode,
  packageDialect: DialectName = DEFAULT_DIALECT,
  linkType?: "any" | "string",
): string {
  const head = { kind: node.kind === "flow" ? undefined : node.kind, comment: node.comment };
  const body =
    node.kind === "record"
      ? { publishable: node.publishable, ...draftShape(node.shape) }
      : {
          ...(node.kind === "flow" && settingKeys(node, packageDialect)),
          input: draftParameters(node.signature.input),
          output: draftParameters(node.signature.output),
          ...(node.kind === "flow" && stepKeys(node, linkType)),
        };
  return formatYaml(mapping({ ...head, ...body }, { spread: true }));
}

function settingKeys({ settings, specification, dialect }: FlowNode, packageDialect: DialectName): DraftKeys {
  const { cache, template, allowedMethods, retry } = settings;
  return {
    dialect: dialect !== packageDialect && dialect,
    ...settings,
    cache: cache && mapping(cache),
    template: template && `${template.name}.${template.type}`,
    allowedMethods: listIfAny(allowedMethods),
    retry: retry && mapping(retry),
    specification,
  };
}

function stepKeys({ steps }: FlowNode, wanted: "any" | "string" | undefined): DraftKeys {
  const linkType = wanted ? { any: undefined, string: SINGLE_STRING }[wanted] : commonestLinkType(steps);
  return { linkType: linkType?.type, steps: new StepDrafter(linkType).steps(steps) };
}
