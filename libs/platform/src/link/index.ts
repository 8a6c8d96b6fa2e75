export { type Dialled, type DialOptions, dialPort } from "./dial.ts";
export { type GrpcListener, listenGrpc } from "./listen.ts";
export { type Holdings, type PortServer, type ServeOptions, servePorts } from "./serve.ts";
