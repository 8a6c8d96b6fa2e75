export { freePort } from "@millrace/platform/embedded";
export * from "./eventually.ts";
export * from "./servers.ts";
export * from "./temp-folder.ts";
