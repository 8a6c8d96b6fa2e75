export * from "./limit-settings.ts";
export * from "./settings.ts";
export * from "./telemetry/index.ts";
