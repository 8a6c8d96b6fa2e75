import { randomInt } from "node:crypto";
import { once } from "node:events";
import { connect, createServer, type Server, type Socket } from "node:net";
import { finished } from "node:stream/promises";
import { limitExceeded, messageOf, ProblemError } from "@millrace/core";
import { listenOn } from "@millrace/platform";
import type { PortRange } from "../settings.ts";
import { type ControlConnection, plainAddress } from "./control-connection.ts";
import { Refusal } from "./replies.ts";

/** Starts TLS if the client has asked for it. */
export type Protect = (socket: Socket) => Socket;

/** The way to one data connection, as PASV or PORT has prepared it. Disposing closes the connection too. */
export interface DataRoute extends Disposable {
  open(): Promise<Socket>;
}

/** Waits for the client, and for nobody from another address. */
export async function passiveRoute(
  { localAddress, remoteAddress }: ControlConnection,
  ports: PortRange | undefined,
  protect: Protect,
): Promise<DataRoute & { readonly port: number }> {
  const arrival = Promise.withResolvers<Socket>();
  let accepted: Socket | undefined;
  const server = createServer((socket) => {
    socket.on("error", () => socket.destroy());
    if (accepted || plainAddress(socket.remoteAddress) !== remoteAddress) return void socket.destroy();
    server.close();
    // Some clients finish the handshake before they name the transfer.
    accepted = protect(socket);
    arrival.resolve(accepted);
  });
  return {
    port: await listenInRange(server, localAddress, ports),
    open: () => arrival.promise.then(protect),
    [Symbol.dispose]() {
      server.close();
      accepted?.destroy();
    },
  };
}

async function listenInRange(server: Server, host: string, ports: PortRange | undefined): Promise<number> {
  const { first, last } = ports ?? { first: 0, last: 0 };
  const count = last - first + 1;
  const start = randomInt(count);
  for (let tried = 0; tried < count; tried++) {
    const port = await listenOn(server, { host, port: first + ((start + tried) % count) }).catch(() => {});
    if (port) return port;
  }
  throw new Refusal(425, "No passive port is free; MILLRACE_FTP_PASSIVE_PORTS sets them");
}

/** Dials the client, and nobody else: otherwise it could send files to any host in our name. */
export function activeRoute(
  { localAddress, remoteAddress }: ControlConnection,
  { host, port }: { readonly host: string | undefined; readonly port: number },
  protect: Protect,
): DataRoute {
  if (plainAddress(host) !== remoteAddress || !(Number.isInteger(port) && port >= 1024 && port <= 65_535))
    throw new Refusal(501, "The data connection must go to your own address, and to a port from 1024");
  let socket: Socket | undefined;
  return {
    async open() {
      socket = connect({ host: remoteAddress, port, localAddress }).on("error", () => socket?.destroy());
      await once(socket, "connect");
      return protect(socket);
    },
    [Symbol.dispose]: () => void socket?.destroy(),
  };
}

export interface TransferBounds {
  readonly signal: AbortSignal;
  /** The longest silence, before the connection is made or on it. */
  readonly timeoutMs: number;
}

/** `count` sees the size of each piece, and throws to refuse the file. */
export function receiveFile(
  route: DataRoute,
  bounds: TransferBounds & { readonly maxBytes: number },
  count: (bytes: number) => void,
): Promise<Buffer> {
  return transfer(route, bounds, async (socket) => {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of socket.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > bounds.maxBytes) throw limitExceeded("bodyBytes", bounds.maxBytes);
      count(chunk.length);
      chunks.push(chunk);
    }
    await finished(socket.end()).catch(() => {});
    return Buffer.concat(chunks, size);
  });
}

export function sendFile(route: DataRoute, bounds: TransferBounds, content: Uint8Array): Promise<void> {
  return transfer(route, bounds, (socket) => finished(socket.resume().end(content)));
}

async function transfer<T>(
  route: DataRoute,
  { signal, timeoutMs }: TransferBounds,
  work: (socket: Socket) => Promise<T>,
): Promise<T> {
  const stopped = Promise.withResolvers<never>();
  const giveUp = (code: number, text: string) => (): void =>
    stopped.reject(new Refusal(code, `${text} for ${timeoutMs / 1000} s`));
  signal.throwIfAborted();
  signal.addEventListener("abort", () => stopped.reject(signal.reason), { once: true });
  using waiting = setTimeout(giveUp(425, "There was no data connection"), timeoutMs);
  try {
    const socket = await Promise.race([route.open(), stopped.promise]);
    clearTimeout(waiting);
    socket.setTimeout(timeoutMs, giveUp(426, "The data connection was silent"));
    return await Promise.race([work(socket), stopped.promise]);
  } catch (error) {
    if (error instanceof Refusal || error instanceof ProblemError) throw error;
    throw new Refusal(426, `The data connection failed: ${messageOf(error)}`);
  }
}
