import { once } from "node:events";
import { connect, createServer } from "node:net";

/** Starts any server on loopback. Disposing of it also ends its connections. */
export async function listening(server) {
  const sockets = new Set();
  const contacted = Promise.withResolvers();
  let connections = 0;
  server.on("connection", (socket) => {
    connections++;
    contacted.resolve();
    sockets.add(socket.on("error", () => {}).on("close", () => sockets.delete(socket)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const dropAll = () => {
    for (const socket of sockets) socket.destroy();
  };
  return {
    port: server.address().port,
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

export const hangingServer = () => listening(createServer((socket) => socket.resume()));

export const droppingServer = () => listening(createServer((socket) => socket.end().resume()));

export async function refusingServer() {
  const server = await hangingServer();
  await server[Symbol.asyncDispose]();
  return server;
}

/** Stands before a real server. `onNextRequest("hang" | "drop")` breaks the connection when the client next speaks. */
export async function faultyProxy(port) {
  let fault = "";
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port, host: "127.0.0.1", noDelay: true }).on("error", () => client.destroy());
    let broken = false;
    upstream.pipe(client);
    client.on("close", () => upstream.destroy());
    client.on("data", (chunk) => {
      if (fault === "drop") client.destroy();
      broken ||= fault !== "";
      fault = "";
      if (!broken) upstream.write(chunk);
    });
  });
  return { ...(await listening(server)), onNextRequest: (kind) => (fault = kind) };
}
