export * from "./model/node.ts";
export * from "./model/package.ts";
