export * from "./access-control.ts";
export * from "./directory.ts";
export * from "./password.ts";
export * from "./rights.ts";
