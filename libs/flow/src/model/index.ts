/* The step model alone, without the compiler or anything of Node, for the Studio's page. */
export * from "../language/path-text.ts";
export * from "./path.ts";
export * from "./signature.ts";
export type * from "./steps.ts";
