import { createServer, type Server as Listener, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { Server, ServerCredentials } from "@grpc/grpc-js";
import { lazy, type MaybePromise } from "@millrace/core";
import { type Address, listenOn } from "./listen.ts";

export interface GrpcParts {
  readonly server: Server;
  readonly credentials: ServerCredentials;
  onClosing?(): void;
}

export interface GrpcListener {
  readonly port: number;
  /** Takes no new calls, and gives those that are running this long. */
  close(graceMs: number): Promise<void>;
}

/** Takes the port now, and calls `start` at the first connection: a server that gets none never loads gRPC. */
export async function listenGrpc(
  address: Address,
  start: () => MaybePromise<GrpcParts>,
  /** A TLS server to listen with, in place of a plain one. */
  secure?: Listener,
): Promise<GrpcListener> {
  const sockets = new Set<Socket>();
  let started: GrpcParts | undefined;
  const injector = lazy(async () => {
    started = await start();
    return started.server.createConnectionInjector(started.credentials);
  });
  const listener = secure ?? createServer({ noDelay: true });
  listener.on(secure ? "secureConnection" : "connection", async (socket: Socket) => {
    sockets.add(socket);
    socket.on("error", () => {}).on("close", () => sockets.delete(socket));
    const { injectConnection } = await injector();
    if (!socket.destroyed) injectConnection(socket);
  });
  return {
    port: await listenOn(listener, address, "gRPC takes the port after --port"),
    async close(graceMs) {
      // The library does not wait for connections that it was handed, but it does close each once it is idle.
      const finished = new Promise((resolve) => listener.close(resolve));
      started?.onClosing?.();
      started?.server.tryShutdown(() => {});
      await Promise.race([finished, sleep(graceMs, undefined, { ref: false })]);
      for (const socket of sockets) socket.destroy();
    },
  };
}
