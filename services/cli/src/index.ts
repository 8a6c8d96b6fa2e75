export * from "./compose/server.ts";
