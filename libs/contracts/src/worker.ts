import { type Caller, Capability, type DialectName } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import type { CallbackOptions, CallOptions } from "./call.ts";

export interface WorkerCall {
  readonly service: string;
  readonly pipeline: DataRecord;
  readonly caller: Caller;
  /** Names the top-level call, which owns what is opened for it until `endCall`. */
  readonly callId: string;
  /** The worker last said that it holds connections for this call. If it has lost them, it must say so. */
  readonly continues?: boolean;
  /** The packages that the call began on. */
  readonly catalogId: string;
  /** The flow that is calling. */
  readonly flow: { readonly name: string; readonly package?: string; readonly dialect: DialectName };
}

/** A call from coded services back into the flow that called them, as Service.doInvoke makes. */
export interface NestedCall {
  readonly service: string;
  readonly pipeline: DataRecord;
}

export interface WorkerReply {
  /** As the service left it. */
  readonly pipeline: DataRecord;
  /** What the worker now keeps for the call. With nothing, there is no need for `endCall`. */
  readonly holds: "nothing" | "data" | "connections";
}

export interface CallEnding extends Pick<WorkerCall, "callId" | "continues"> {
  readonly failed: boolean;
}

export interface SessionRequest {
  readonly caller: Caller;
  /** What the session holds from now on. */
  readonly replacement?: DataRecord;
}

/** Runs the services that touch the outside, and holds their connections. */
export interface Worker {
  run(call: WorkerCall, options?: CallbackOptions<NestedCall, DataRecord>): Promise<WorkerReply>;
  /** Commits or rolls back, and frees what the call held. */
  endCall(ending: CallEnding, options?: CallOptions): Promise<void>;
  /** Kept here because a session stays with one worker, whichever engines run its calls. */
  sessionRecord(request: SessionRequest, options?: CallOptions): Promise<DataRecord>;
}

export const sessionsCapability = new Capability<Pick<Worker, "sessionRecord">>("the worker's sessions");
