import { once } from "node:events";
import { connect, type Socket } from "node:net";

/** A client that sends just what it is told to, and as slowly. */
export interface RawClient extends Disposable {
  readonly socket: Socket;
  /** Everything that the server has sent, once it has closed the connection. */
  readonly reply: Promise<string>;
}

/** Connects to a test's server, and sends the head of a request. */
export async function beginRequest(
  url: string,
  line: string,
  headers: Readonly<Record<string, string | number>> = {},
): Promise<RawClient> {
  const { hostname, port, host } = new URL(url);
  const socket = connect(Number(port), hostname);
  await once(socket, "connect");
  const chunks: Buffer[] = [];
  // A server that refuses a body may reset the connection while the rest is on its way.
  socket.on("data", (chunk: Buffer) => chunks.push(chunk)).on("error", () => {});
  const fields = Object.entries({ host, connection: "close", accept: "application/json", ...headers });
  socket.write(`${line} HTTP/1.1\r\n${fields.map((field) => `${field.join(": ")}\r\n`).join("")}\r\n`);
  return {
    socket,
    reply: new Promise((resolve) => socket.once("close", () => resolve(`${Buffer.concat(chunks)}`))),
    [Symbol.dispose]: () => socket.destroy(),
  };
}
