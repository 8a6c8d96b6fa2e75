import { describeProblem } from "@millrace/core";
import { type FlowNode, memoryFiles, type Node, openPackage, parseYamlNode } from "../../src/index.ts";

export const values = (inner: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<Values version="2.0">${inner}</Values>`;
export const value = (name: string, text: string) => `<value name="${name}">${text}</value>`;
export const flowNdf = (more = "") => values(value("svc_type", "flow") + more);
export const flowXml = (steps: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<FLOW VERSION="3.0">\n${steps}\n</FLOW>`;

export function packageOf(files: Record<string, string | Uint8Array>, name = "Shop") {
  return openPackage(name, memoryFiles(name, new Map(Object.entries(files))));
}

/** The node t:f, from a whole flow.xml. */
export function xmlNode(flow: string | Uint8Array, definition = flowNdf()) {
  return packageOf({ "ns/t/f/node.ndf": definition, "ns/t/f/flow.xml": flow }).node("t:f") as Node;
}

export function yamlNode(content: string | Uint8Array) {
  return parseYamlNode(content, { name: "t:f", package: "Shop", file: "ns/t/f.yaml" });
}

export function problemsOf(node: Node | undefined) {
  return node?.kind === "broken" ? node.problems.map(describeProblem) : [];
}

/** The steps of a flow that must load, without their positions. */
export function stepsOf(node: Node): FlowNode["steps"] {
  if (node.kind !== "flow") throw new Error(`not a flow: ${problemsOf(node)}`);
  const strip = ({ at: _, ...step }: FlowNode["steps"][number]): FlowNode["steps"][number] =>
    "steps" in step ? { ...step, steps: step.steps.map(strip) } : step;
  return node.steps.map(strip);
}
