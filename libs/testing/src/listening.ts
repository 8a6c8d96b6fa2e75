import { once } from "node:events";
import type { AddressInfo, Server, Socket } from "node:net";

export interface Listening extends AsyncDisposable {
  readonly port: number;
  /** Resolves at the first connection. */
  readonly contacted: Promise<void>;
  connections(): number;
  open(): number;
  dropAll(): void;
}

/** Starts any server on loopback. Disposing of it also ends its connections. */
export async function listening(server: Server): Promise<Listening> {
  const sockets = new Set<Socket>();
  const contacted = Promise.withResolvers<void>();
  let connections = 0;
  server.on("connection", (socket) => {
    connections++;
    contacted.resolve();
    sockets.add(socket.on("error", () => {}).on("close", () => sockets.delete(socket)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const dropAll = (): void => {
    for (const socket of sockets) socket.destroy();
  };
  return {
    port: (server.address() as AddressInfo).port,
    contacted: contacted.promise,
    connections: () => connections,
    open: () => sockets.size,
    dropAll,
    async [Symbol.asyncDispose]() {
      dropAll();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
