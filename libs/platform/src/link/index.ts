export { type Dialled, type DialOptions, dialPort } from "./dial.ts";
export { type PortServer, type ServeOptions, servePorts } from "./serve.ts";
