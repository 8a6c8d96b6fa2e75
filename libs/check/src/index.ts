export * from "./check.ts";
export * from "./format/html.ts";
export * from "./format/text.ts";
export { inspectNode, type Verdict } from "./inspect-node.ts";
export * from "./inspector.ts";
export * from "./report.ts";
