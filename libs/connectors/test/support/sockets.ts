import { connect, createServer } from "node:net";
import { listening } from "@millrace/testing";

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
