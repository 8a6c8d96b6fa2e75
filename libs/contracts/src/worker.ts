import type { Caller, DialectName } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import type { CallbackOptions, CallOptions } from "./call.ts";

export interface WorkerCall {
  readonly service: string;
  readonly pipeline: DataRecord;
  readonly caller: Caller;
  /** Names the top-level call, which owns what is opened for it until `endCall`. */
  readonly callId: string;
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

/** Runs the services that touch the outside, and holds their connections. */
export interface Worker {
  /** Answers with the pipeline as the service left it. */
  run(call: WorkerCall, options?: CallbackOptions<NestedCall, DataRecord>): Promise<DataRecord>;
  /** Commits or rolls back, and frees what the call held. */
  endCall(
    ending: { readonly callId: string; readonly failed: boolean },
    options?: CallOptions,
  ): Promise<void>;
}
