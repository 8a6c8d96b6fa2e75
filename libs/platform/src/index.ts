export * from "./bus.ts";
export * from "./limit-settings.ts";
export * from "./link-settings.ts";
export * from "./log.ts";
export * from "./server-url.ts";
export * from "./settings.ts";
export * from "./telemetry/index.ts";
