export * from "./engine.ts";
export { builtinServices } from "./namespace.ts";
export * from "./settings.ts";
