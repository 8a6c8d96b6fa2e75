export * from "./compile.ts";
export type { EncodingName } from "./encodings.ts";
export type { Template, TemplateHost } from "./rendering.ts";
