import type { ChannelOptions } from "@grpc/grpc-js";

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
