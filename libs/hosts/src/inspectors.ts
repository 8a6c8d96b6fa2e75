export { javaInspector } from "./java/inspect/inspector.ts";
export { programInspector } from "./program/inspector.ts";
