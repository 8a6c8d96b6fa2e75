import type { MaybePromise } from "@millrace/core";

/** Names and counts only. Never a pipeline's values, a header or a URL's query: they may be secret. */
export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export interface SpanOptions {
  readonly kind?: "internal" | "server" | "client" | "producer" | "consumer";
  readonly attributes?: Attributes;
}

export interface Span {
  /** Makes this span the parent of whatever it is handed to. */
  readonly traceparent: string;
  set(attributes: Attributes): void;
  /** Pass what was thrown, if the work failed. */
  end(error?: unknown): void;
}

/**
 * The context travels by hand, as a `traceparent` string. A call that is not sampled gets no span at all,
 * so hand on `span?.traceparent ?? parent`.
 */
export interface Tracer {
  readonly enabled: boolean;
  /** For a way in. It follows the caller's choice to sample, and makes its own if the caller sent no context. */
  enter(name: string, caller: string | undefined, options?: SpanOptions): Span | undefined;
  /** A span only if the parent is sampled. */
  child(name: string, parent: string | undefined, options?: SpanOptions): Span | undefined;
}

export const noTracer: Tracer = { enabled: false, enter: () => undefined, child: () => undefined };

/** Ends the span when the work does. Synchronous work stays synchronous. */
export function inSpan<T>(span: Span | undefined, work: () => Promise<T>): Promise<T>;
export function inSpan<T>(span: Span | undefined, work: () => MaybePromise<T>): MaybePromise<T>;
export function inSpan<T>(span: Span | undefined, work: () => MaybePromise<T>): MaybePromise<T> {
  return span ? whenSettled(work, (error) => span.end(error)) : work();
}

/** Like `finally` for work that may or may not wait. `settled` gets the error, if there was one. */
export function whenSettled<T>(
  work: () => MaybePromise<T>,
  settled: (error?: unknown) => void,
): MaybePromise<T> {
  let result: MaybePromise<T>;
  try {
    result = work();
  } catch (error) {
    settled(error);
    throw error;
  }
  if (result instanceof Promise) result.then(() => settled(), settled);
  else settled();
  return result;
}
