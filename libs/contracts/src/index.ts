export * from "./access.ts";
export * from "./call.ts";
export * from "./catalog.ts";
export * from "./configuration.ts";
export * from "./engine.ts";
export * from "./renderer.ts";
export * from "./worker.ts";
