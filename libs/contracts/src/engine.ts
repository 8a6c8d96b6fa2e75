import type { MaybePromise } from "@millrace/core";
import { type Caller, Capability, type ResponseSettings, type Transport } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import type { CallOptions } from "./call.ts";

/** A request body. It crosses as raw bytes and is parsed once, in the engine. */
export interface Body {
  readonly bytes: Uint8Array;
  /** With its parameters. Without one, the engine tells JSON and XML by their first character. */
  readonly contentType?: string;
}

/** A path, query, form or header parameter whose service wants more than a top-level string. */
export interface BoundParameter {
  readonly name: string;
  /** Where it goes, from the top of the pipeline. */
  readonly path: readonly string[];
  readonly isList: boolean;
  readonly javaClass?: string;
}

/** How a REST route puts a request into the pipeline. */
export interface Binding {
  readonly parameters: readonly BoundParameter[];
  /** Where a JSON or XML body goes. `mayBeWrapped`: a body that already has that member is left as it is. */
  readonly body?: { readonly path: readonly string[]; readonly mayBeWrapped: boolean };
}

export interface Invocation {
  readonly service: string;
  /** The engine checks the service's ACL against this caller. */
  readonly caller: Caller;
  /** A URL's query, without the question mark. */
  readonly query?: string;
  readonly body?: Body;
  /** Variables that are already values. They win over those from the query and the body. */
  readonly input?: DataRecord;
  readonly binding?: Binding;
  readonly transport?: Transport;
  /** Leave the pipeline out of the result if the flow has set a response body. */
  readonly preferResponse?: boolean;
  /** Set by a caller that retries transient failures itself. */
  readonly retries?: { readonly count: number; readonly limit: number };
}

export interface Result {
  readonly pipeline?: DataRecord;
  readonly response?: ResponseSettings;
}

export interface Engine {
  /** A problem with a `service` arose in a running service; one without is about the request itself. */
  invoke(invocation: Invocation, options?: CallOptions): MaybePromise<Result>;
}

/** For work that begins in the worker, outside any call. */
export const engineCapability = new Capability<Engine>("the engine");
