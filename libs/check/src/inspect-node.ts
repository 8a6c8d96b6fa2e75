import { problemOf } from "@millrace/core";
import { type CodedNode, isCallableNode, type Node, type OtherNode } from "@millrace/packages";
import { Callees } from "./callees.ts";
import { inspectFlow } from "./inspect-flow.ts";
import {
  type Abilities,
  errorFinding,
  type Finding,
  findingOf,
  type Inspection,
  type InspectionContext,
  type Inspector,
  warningFinding,
} from "./inspector.ts";

/** An inspection in which every call names a service of some package. */
export interface Verdict {
  readonly calls: readonly string[];
  readonly missing: readonly string[];
  readonly findings: readonly Finding[];
  readonly broken: boolean;
}

/** What is wrong with one node itself. It need not be saved in its package, so an editor can ask as well. */
export async function inspectNode(
  node: Node,
  context: InspectionContext,
  abilities: Abilities,
  callees = new Callees(context.catalog, abilities.builtins),
): Promise<Verdict> {
  const inspection = await inspect(node, context, abilities, callees);
  const called = [...new Set(inspection.calls)].filter((name) => !callees.builtin(name));
  const unknown = called.filter((name) => callees.fault(name));
  return {
    calls: called.filter((name) => !callees.fault(name)),
    missing: [...(inspection.missing ?? []), ...unknown],
    findings: [
      ...(inspection.findings ?? []),
      ...unknown.flatMap((name) => callees.fault(name) ?? []),
      ...namingWarnings(node, context, callees),
    ],
    broken: inspection.broken === true,
  };
}

async function inspect(
  node: Node,
  context: InspectionContext,
  abilities: Abilities,
  callees: Callees,
): Promise<Inspection> {
  switch (node.kind) {
    case "broken":
      return { broken: true, findings: node.problems.map((problem) => findingOf(problem, "error")) };
    case "flow":
      return inspectFlow(node, callees);
    case "record":
    case "specification":
      return {};
    case "other": {
      const { otherInspectors = {} } = abilities;
      const inspector = Object.hasOwn(otherInspectors, node.type) ? otherInspectors[node.type] : undefined;
      return inspector || node.isService ? ask(inspector, node, context) : {};
    }
    default:
      return ask(abilities.inspectors?.[node.kind], node, context);
  }
}

async function ask<N extends CodedNode | OtherNode>(
  inspector: Inspector<N> | undefined,
  node: N,
  context: InspectionContext,
): Promise<Inspection> {
  if (!inspector)
    return { findings: [errorFinding("UNSUPPORTED", `${typeOf(node)} services are not supported`)] };
  try {
    return await inspector(node, context);
  } catch (error) {
    const problem = problemOf(error);
    return { broken: problem.code === "INVALID_DEFINITION", findings: [findingOf(problem, "error")] };
  }
}

function namingWarnings(node: Node, { catalog, owner }: InspectionContext, callees: Callees): Finding[] {
  const warnings: Finding[] = [];
  const winner = catalog.packageOf(node.name) ?? owner;
  if (isCallableNode(node) && callees.builtin(node.name)) {
    warnings.push(
      warningFinding("CONFLICT", `${node.name} is a built-in, which is used in place of this one`),
    );
  } else if (winner !== owner) {
    warnings.push(
      warningFinding(
        "CONFLICT",
        `${node.name} is defined twice: the one in ${winner.files.location} is used`,
      ),
    );
  }
  const specification = "specification" in node ? node.specification : undefined;
  // The vendor's own specifications only describe what a caller passes.
  if (specification && !/^(?:pub|wm)[.:]/.test(specification) && !catalog.node(specification)) {
    warnings.push(warningFinding("NOT_FOUND", `its specification ${specification} is missing`));
  }
  return warnings;
}

export function typeOf(node: Node): string {
  if (!("type" in node)) return node.kind;
  return node.type === "AdapterService" ? "adapter" : node.type;
}
