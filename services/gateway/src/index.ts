export * from "./gateway.ts";
export type { Listener } from "./http/listener.ts";
export type { GatewayParts } from "./http/route.ts";
export * from "./settings.ts";
