export * from "./all-commands.ts";
export * from "./compose/server.ts";
