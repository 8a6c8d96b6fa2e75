import type { Cancellation } from "@millrace/core";

/*
 * A port is an interface whose methods take one request and these options. Requests and replies are
 * plain data and values, so the same port is a direct call in one process and a message between two.
 * A failure is a thrown ProblemError on either side.
 */
export interface CallOptions {
  readonly cancellation?: Cancellation;
  /** Milliseconds since the epoch. */
  readonly deadline?: number;
  /** W3C trace context. */
  readonly traceparent?: string;
  /** Calls with the same affinity reach the same replica. */
  readonly affinity?: string;
  /** For the callee: cancelled when the link that the call came on ends, even after the call has. */
  readonly link?: Cancellation;
}

/** For a callee that calls back while it works. */
export interface CallbackOptions<Request, Reply> extends CallOptions {
  readonly callback?: (request: Request) => Promise<Reply>;
}

/** For a service that keeps things between calls. */
export interface Holdings {
  holds(affinity: string): boolean;
  /** Whether a request belongs to work that was begun here. A draining replica takes only those. */
  continues(request: unknown): boolean;
  /** Whether any such work is unfinished. A drain waits for it. */
  isBusy(): boolean;
}
