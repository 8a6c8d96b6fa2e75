export * from "./model.ts";
export * from "./report.ts";
export * from "./run.ts";
export * from "./service-cases.ts";
