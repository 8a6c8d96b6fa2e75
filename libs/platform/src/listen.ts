import { once } from "node:events";
import { type AddressInfo, isIPv6, type Server } from "node:net";
import { messageOf, problemError } from "@millrace/core";

export interface Address {
  readonly host: string;
  readonly port: number;
}

export function formatAddress({ host, port }: Address): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** Gives the port that was taken, which differs if 0 was asked for. */
export async function listenOn(
  server: Server,
  { host, port, reusePort }: Address & { readonly reusePort?: boolean },
  hint = "--port and --host choose another address",
): Promise<number> {
  try {
    await once(server.listen({ host, port, reusePort, backlog: 2048 }), "listening");
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    const inUse = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
    const message = inUse
      ? `port ${port} is already in use`
      : `cannot listen on ${formatAddress({ host, port })}: ${messageOf(cause)}`;
    throw problemError("UNAVAILABLE", message, { hint });
  }
}
