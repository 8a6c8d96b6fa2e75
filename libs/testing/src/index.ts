export * from "./certificate.ts";
export * from "./eventually.ts";
export * from "./free-port.ts";
export * from "./ldap-server.ts";
export * from "./listening.ts";
export * from "./servers.ts";
export * from "./temp-folder.ts";
