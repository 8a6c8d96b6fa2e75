/* What it takes to define another YAML file that reads, and reports mistakes, the way flows do. */
export { constant, draftConstant, readRecord } from "./constants.ts";
export * from "./draft.ts";
export * from "./keyed-syntax.ts";
export { schemaOf } from "./schemas.ts";
export * from "./syntax.ts";
export * from "./tree.ts";
