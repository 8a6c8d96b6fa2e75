import type { Problem } from "@millrace/core";
import type { Caller, Path } from "@millrace/flow";
import type { ElementType, NumberType } from "@millrace/values";
import type { CallOptions } from "./call.ts";

/** A value as plain JSON that keeps its type, its order and its repeated keys. `more` counts what was cut off. */
export type JsonValue =
  | string
  | boolean
  | null
  | JsonRecord
  | { readonly list: readonly JsonValue[]; readonly of: ElementType; readonly more?: number }
  | { readonly number: string; readonly type: NumberType }
  | { readonly date: string }
  | { readonly bytes: string; readonly more?: number }
  | { readonly text: string; readonly more: number }
  | { readonly object: string; readonly text: string };

export interface JsonRecord {
  readonly record: readonly (readonly [name: string, value: JsonValue])[];
  readonly more?: number;
}

export interface StepAddress {
  readonly service: string;
  /** Child positions from 0: `/2/0`. */
  readonly step: string;
}

/** One run of one step. */
export interface Visit extends StepAddress {
  /** `INVOKE pub.math:addInts` */
  readonly operation: string;
  /** How many steps, of this flow and its callers, are running around it. */
  readonly depth: number;
  /** Without the time spent paused or recording. Absent until the step ends. */
  readonly ms?: number;
  readonly failure?: string;
}

export interface RunState {
  readonly status: "running" | "paused" | "done" | "failed";
  /** In the order in which they began. While the run is paused, the last is about to begin. */
  readonly visits: readonly Visit[];
  /** Steps that ran after the trace was full. */
  readonly unrecorded: number;
  readonly ms: number;
  readonly output?: JsonRecord;
  readonly response?: { readonly status?: number; readonly contentType?: string; readonly body: string };
  readonly problem?: Problem;
}

/** How far a run goes before it pauses, unless it meets a breakpoint first. */
export type Stride = "continue" | "over" | "into" | "out";

export interface RunReference {
  /** The caller's choice, and the affinity of every call about the run. */
  readonly run: string;
}

export interface RunCourse {
  readonly stride: Stride;
  readonly breakpoints: readonly StepAddress[];
}

export interface RunStart extends RunReference, RunCourse {
  readonly service: string;
  readonly input: JsonRecord;
  /** An XML or JSON document, read as a request's body would be. */
  readonly body?: { readonly base64: string; readonly contentType?: string };
  /** Nodes that are not saved yet, as YAML by name. Only this run sees them. */
  readonly drafts: Readonly<Record<string, string>>;
}

/** What the Studio asks of an engine. A run belongs to the user who started it. */
export interface WorkbenchMethods {
  /** These three answer when the run pauses or ends, or else after a moment. */
  startRun(request: RunStart): RunState;
  resumeRun(request: RunReference & RunCourse): RunState;
  watchRun(request: RunReference): RunState;
  stopRun(request: RunReference): RunState;
  pipelinesAt(request: RunReference & { readonly visit: number }): { before: JsonRecord; after?: JsonRecord };
  /** Changes the pipeline of a paused run. */
  setValue(request: RunReference & { readonly path: Path; readonly value: JsonValue }): RunState;
}

export interface WorkbenchCall<Method extends keyof WorkbenchMethods = keyof WorkbenchMethods> {
  readonly method: Method;
  readonly request: Parameters<WorkbenchMethods[Method]>[0];
  readonly caller: Caller;
}

/** It is one method of the engine's port, so that an engine loads none of it before the first call. */
export interface Workbench {
  workbench<Method extends keyof WorkbenchMethods>(
    call: WorkbenchCall<Method>,
    options?: CallOptions,
  ): Promise<ReturnType<WorkbenchMethods[Method]>>;
}
