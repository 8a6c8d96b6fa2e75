import { isIPv6 } from "node:net";
import {
  type ChannelOptions,
  logVerbosity,
  type Server,
  type ServerCredentials,
  setLogVerbosity,
} from "@grpc/grpc-js";
import { problemError } from "@millrace/core";

export interface GrpcListener {
  readonly port: number;
  /** Takes no new calls, and gives those that are running until the deadline, in ms since the epoch. */
  close(deadline: number): Promise<void>;
}

/** Options for either end of a link. */
export function channelOptions(silenceSeconds: number): ChannelOptions {
  return {
    "grpc.keepalive_time_ms": silenceSeconds * 250,
    "grpc.keepalive_timeout_ms": silenceSeconds * 750,
    "grpc.enable_channelz": 0,
    // HTTP/2's own 64 kB would make every large payload wait for round trips.
    "grpc-node.flow_control_window": 4 * 1024 * 1024,
  };
}

export function joinHostAndPort(host: string, port: number): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

export async function listenGrpc(
  server: Server,
  { host, port }: { readonly host: string; readonly port: number },
  credentials: ServerCredentials,
): Promise<GrpcListener> {
  // The library would print failures beside our log, where they are reported anyway.
  if (!process.env.GRPC_VERBOSITY) setLogVerbosity(logVerbosity.NONE);
  const address = joinHostAndPort(host, port);
  const bound = await new Promise<number>((resolve, reject) =>
    server.bindAsync(address, credentials, (error, number) => {
      if (!error) return resolve(number);
      const cause = error.message.includes("EADDRINUSE") ? "the port is in use" : error.message;
      const hint = "gRPC takes the port after --port";
      reject(problemError("UNAVAILABLE", `cannot listen for gRPC on ${address}: ${cause}`, { hint }));
    }),
  );
  return {
    port: bound,
    close: (deadline) =>
      new Promise((resolve) => {
        const finish = (): void => {
          clearTimeout(timer);
          server.forceShutdown();
          resolve();
        };
        const timer = setTimeout(finish, Math.max(deadline - Date.now(), 0));
        server.tryShutdown(finish);
      }),
  };
}
