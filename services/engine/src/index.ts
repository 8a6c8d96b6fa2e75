export * from "./engine.ts";
export * from "./settings.ts";
