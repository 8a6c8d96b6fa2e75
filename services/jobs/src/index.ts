export type { JobParts } from "./context.ts";
export * from "./job-manager.ts";
export { type JobSettings, jobSettings } from "./settings.ts";
