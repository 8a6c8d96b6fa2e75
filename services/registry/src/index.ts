export * from "./registry.ts";
export type { CheckedService, ServiceCheck } from "./review.ts";
export * from "./settings.ts";
