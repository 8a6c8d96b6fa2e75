import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { serviceError } from "@millrace/flow";
import type { Destination } from "../network/egress.ts";
import type { Network } from "../network/network.ts";
import { type Control, replyCodeOf } from "./control.ts";

/** The connection for one transfer. In active mode the server makes it only once the transfer has begun. */
export interface DataChannel extends Disposable {
  readonly socket: Promise<Socket>;
}

/** Whatever address the server names, only its own is dialled: it cannot point the worker at another host. */
export async function passiveChannel(
  control: Control,
  network: Network,
  server: Destination,
): Promise<DataChannel> {
  const { message } = await control.send("EPSV").catch((error: unknown) => {
    if ((replyCodeOf(error) ?? 0) < 500) throw error;
    return control.send("PASV");
  });
  const [, whole, high, low] = /\(\D{3}(\d+)\D\)|\d+,\d+,\d+,\d+,(\d+),(\d+)/.exec(message) ?? [];
  const port = Number(whole ?? Number(high) * 256 + Number(low));
  if (!(port > 0 && port < 65_536)) throw serviceError(`the FTP server named no port for data: ${message}`);
  const socket = await network.dial({ ...control.peer, port, onBehalfOf: server });
  return { socket: Promise.resolve(socket), [Symbol.dispose]: () => socket.destroy() };
}

export async function activeChannel(control: Control, port = 0): Promise<DataChannel> {
  const { promise, resolve, reject } = Promise.withResolvers<Socket>();
  let accepted: Socket | undefined;
  const listener = createServer((socket) => {
    socket.on("error", () => {});
    if (accepted || socket.remoteAddress !== control.peer.host) return void socket.destroy();
    accepted = socket;
    resolve(socket);
  });
  promise.catch(() => {});
  using opened = new DisposableStack();
  opened.defer(() => {
    listener.close();
    accepted?.destroy();
    reject(new Error("the server never opened the data connection"));
  });
  await once(listener.listen(port, control.socket.localAddress), "listening");
  await control.send(control.portCommand((listener.address() as AddressInfo).port));
  const kept = opened.move();
  return { socket: promise, [Symbol.dispose]: () => kept.dispose() };
}
