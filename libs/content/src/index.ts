export * from "./fields.ts";
export * from "./media-type.ts";
export * from "./negotiate.ts";
export * from "./pipeline-file.ts";
export * from "./reply.ts";
export * from "./request.ts";
export * from "./transaction.ts";
