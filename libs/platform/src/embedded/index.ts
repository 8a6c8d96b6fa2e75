export * from "./data-folder.ts";
export * from "./free-port.ts";
export * from "./nats-server.ts";
export * from "./postgres-binaries.ts";
export * from "./postgres-server.ts";
export * from "./server-process.ts";
