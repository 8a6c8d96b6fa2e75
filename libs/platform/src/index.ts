export * from "./limit-settings.ts";
export * from "./settings.ts";
