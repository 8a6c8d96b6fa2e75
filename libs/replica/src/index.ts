export * from "./deployed-packages.ts";
export * from "./follow-registry.ts";
