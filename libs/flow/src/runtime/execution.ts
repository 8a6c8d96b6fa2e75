import {
  Cancellation,
  defaultLimits,
  type Limits,
  type Log,
  type MaybePromise,
  silentLog,
} from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import type { GlobalLookup } from "../language/substitution.ts";
import type { Step } from "../model/steps.ts";
import { Capabilities } from "./capability.ts";
import { ANONYMOUS_USER, type Caller, type ResponseSettings, type Transport } from "./exchange.ts";
import type { Frame } from "./frame.ts";
import { Lifetime } from "./lifetime.ts";
import type { Failure, Outcome } from "./outcome.ts";
import type { Namespace, Service } from "./service.ts";

/** What all calls on one version of the packages share. */
export interface Environment {
  readonly namespace: Namespace;
  readonly limits: Limits;
  readonly log: Log;
  readonly globals: GlobalLookup;
  readonly capabilities: Capabilities;
}

export function environmentOf(parts: Pick<Environment, "namespace"> & Partial<Environment>): Environment {
  return {
    limits: defaultLimits,
    log: silentLog,
    globals: () => undefined,
    capabilities: new Capabilities(),
    ...parts,
  };
}

/** Stands around every service call, for mocks, spans and access checks. `proceed` makes the real call. */
export type Interceptor = (
  call: { readonly service: Service; readonly pipeline: DataRecord; readonly caller: Frame },
  proceed: () => MaybePromise<void>,
) => MaybePromise<void>;

/** Stands around every step, for the debugger, coverage and spans. It must not throw. */
export type StepObserver = (
  visit: { readonly step: Step; readonly id: string; readonly pipeline: DataRecord; readonly frame: Frame },
  proceed: () => MaybePromise<Outcome>,
) => MaybePromise<Outcome>;

export interface ExecutionOptions {
  readonly caller?: Caller;
  readonly transport?: Transport;
  readonly cancellation?: Cancellation;
  readonly interceptor?: Interceptor;
  readonly observer?: StepObserver;
  /** For a call that continues one that began elsewhere, and for a session that outlives it. */
  readonly lifetime?: Lifetime;
  readonly sessionLifetime?: Lifetime;
  /** How often this call has been tried before. */
  readonly retries?: { readonly count: number; readonly limit: number };
  readonly traceparent?: string;
}

/** Passes or calls between two looks at the clock. */
const FUEL = 200;
/** How long one call may keep the event loop to itself. */
const SLICE_MS = 5;

/** One top-level call, with everything that it invokes. */
export class Execution {
  readonly environment: Environment;
  readonly caller: Caller;
  readonly transport: Transport | undefined;
  readonly cancellation: Cancellation;
  readonly interceptor: Interceptor | undefined;
  readonly observer: StepObserver | undefined;
  /** Ends with the top-level call. */
  readonly lifetime: Lifetime;
  /** Ends with the caller's session; for a stateless call it is `lifetime`. */
  readonly sessionLifetime: Lifetime;
  readonly response: ResponseSettings = {};
  retries: ExecutionOptions["retries"];
  /** The W3C trace context to hand to whatever is called next. */
  traceparent: string | undefined;
  /** The failure of the latest service call, until another call succeeds. */
  lastError: Failure | undefined;
  #fuel = FUEL;
  #sliceEnd: number | undefined;

  constructor(environment: Environment, options: ExecutionOptions = {}) {
    this.environment = environment;
    this.caller = options.caller ?? { user: ANONYMOUS_USER };
    this.transport = options.transport;
    this.cancellation = options.cancellation ?? new Cancellation();
    this.interceptor = options.interceptor;
    this.observer = options.observer;
    this.lifetime = options.lifetime ?? new Lifetime();
    this.sessionLifetime = options.sessionLifetime ?? this.lifetime;
    this.retries = options.retries;
    this.traceparent = options.traceparent;
  }

  /** Long work calls this often, and waits for the promise if it gets one, so that it starves nobody. */
  breathe(): Promise<void> | undefined {
    if (--this.#fuel > 0) return undefined;
    const now = performance.now();
    this.#sliceEnd ??= now + SLICE_MS;
    // Passes can be slow, so look more often once a call has shown that it runs long.
    this.#fuel = FUEL / 10;
    if (now < this.#sliceEnd) return undefined;
    this.#sliceEnd = undefined;
    return new Promise((resolve) => setImmediate(resolve));
  }
}
