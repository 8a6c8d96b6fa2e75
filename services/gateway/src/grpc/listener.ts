import { listenGrpc } from "@millrace/platform";
import { createSecureServer } from "../http/https.ts";
import type { Traffic } from "../traffic.ts";
import type { GrpcContext } from "./calls.ts";

/** On the port after HTTP's, and with its certificate. The first connection loads gRPC. */
export async function listenPublicGrpc(context: GrpcContext, traffic: Traffic): Promise<AsyncDisposable> {
  const { settings, log } = context;
  const secure = await createSecureServer(settings, log, async (identity) =>
    (await import("node:tls")).createServer({ ...identity, ALPNProtocols: ["h2"], noDelay: true }),
  );
  const listener = await listenGrpc(
    { host: settings.host, port: settings.port && settings.port + 1 },
    async () => (await import("./server.ts")).createGrpcServer(context, traffic),
    secure,
  );
  return { [Symbol.asyncDispose]: () => listener.close(settings.drainSeconds * 1000) };
}
