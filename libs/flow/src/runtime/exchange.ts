import type { DataRecord } from "@millrace/values";

/** Who is calling. The gateway has already checked it. */
export interface Caller {
  readonly user: string;
  /** Groups that came with the login, as from a directory. Stored memberships count as well. */
  readonly groups?: readonly string[];
  /** Absent for a stateless call. */
  readonly session?: string;
}

/** The user of a call that came without a login. */
export const ANONYMOUS_USER = "Default";

/** How a call arrived, for pub.flow:getTransportInfo. */
export interface Transport {
  readonly protocol: "http" | "ftp" | "grpc" | "nats" | "trigger" | "task";
  readonly method?: string;
  /** Path and query. */
  readonly url?: string;
  /** Names and values in turn, as they were sent. Credentials are masked. */
  readonly headers?: readonly string[];
  readonly remoteAddress?: string;
  readonly remotePort?: number;
  readonly localAddress?: string;
  readonly localPort?: number;
  readonly secure?: boolean;
  /** What only this protocol knows, such as an FTP file name. */
  readonly details?: DataRecord;
}

/** What a flow has said about its answer. Whatever it leaves out, the gateway decides. */
export interface ResponseSettings {
  status?: number;
  reason?: string;
  headers?: [name: string, value: string][];
  contentType?: string;
  /** Text is sent as UTF-8. */
  body?: string | Uint8Array;
}
