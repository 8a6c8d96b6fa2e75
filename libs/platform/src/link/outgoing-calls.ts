import { type Problem, ProblemError, problemError } from "@millrace/core";
import { type Call, Refusal, Signal } from "@millrace/proto/internal/v1/link";
import type { AnyCallOptions } from "../port.ts";
import type { Codec } from "./codec.ts";
import { type Outbox, signalFrame } from "./outbox.ts";
import { throwIfStopped, timeLeft, watchForStop } from "./stopping.ts";

/** The `errorType` of a call that may have run: its replica vanished before it answered. */
export const CONNECTION_LOST = "millrace.ConnectionLost";

export interface Answered {
  readonly started: true;
  readonly failed: boolean;
  readonly holding: boolean;
  readonly payload: Uint8Array;
}

/** A call that provably never began, and so may go to another replica. */
export interface Unstarted {
  readonly started: false;
  readonly refusal: Refusal;
}

export type Ending = Answered | Unstarted;

interface Waiting {
  readonly options: AnyCallOptions;
  readonly resolve: (ending: Ending) => void;
  readonly reject: (error: unknown) => void;
  readonly unwatch: (() => void) | undefined;
}

const GONE: Unstarted = { started: false, refusal: Refusal.DRAINING };

/** The calls that this side of a stream has made, until each has ended. */
export class OutgoingCalls {
  readonly #outbox: Outbox;
  readonly #waiting = new Map<number, Waiting>();
  #id: number;
  #closed = false;

  constructor(outbox: Outbox, firstId: number) {
    this.#outbox = outbox;
    this.#id = firstId;
  }

  get size(): number {
    return this.#waiting.size;
  }

  start(
    { method, parent }: Pick<Call, "method" | "parent">,
    payload: Uint8Array,
    options: AnyCallOptions,
  ): Promise<Ending> {
    return new Promise((resolve, reject) => {
      throwIfStopped(options);
      if (this.#closed) return resolve(GONE);
      const id = this.#nextId();
      const unwatch = watchForStop(options, (reason) => this.#abandon(id, reason));
      this.#waiting.set(id, { options, resolve, reject, unwatch });
      const { deadline, traceparent, affinity } = options;
      const timeoutMs = deadline === undefined ? undefined : timeLeft(deadline);
      const value = { method, parent, timeoutMs, traceparent, affinity };
      this.#outbox.add({ id, payload, kind: { $case: "call", value } });
    });
  }

  callbackOf(id: number): AnyCallOptions["callback"] {
    return this.#waiting.get(id)?.options.callback;
  }

  end(id: number, ending: Ending): void {
    this.#take(id)?.resolve(ending);
  }

  /** Ends every call, because the stream has. One that may have started fails, and is never repeated. */
  close(peerName: string, neverStarted: (id: number) => boolean): void {
    this.#closed = true;
    for (const id of this.#waiting.keys()) {
      if (neverStarted(id)) this.end(id, GONE);
      else this.#take(id)?.reject(connectionLost(peerName));
    }
  }

  #abandon(id: number, reason: ProblemError): void {
    this.#take(id)?.reject(reason);
    this.#outbox.withdraw(id);
    this.#outbox.add(signalFrame(Signal.CANCEL, id));
  }

  #take(id: number): Waiting | undefined {
    const waiting = this.#waiting.get(id);
    this.#waiting.delete(id);
    waiting?.unwatch?.();
    return waiting;
  }

  #nextId(): number {
    do this.#id = (this.#id + 2) % 2 ** 30;
    while (this.#waiting.has(this.#id));
    return this.#id;
  }
}

export function connectionLost(peerName: string): ProblemError {
  const message = `the connection to the ${peerName} was lost during the call, which may or may not have run`;
  return problemError("UNAVAILABLE", message, { errorType: CONNECTION_LOST, retryable: false });
}

/** The reply, or the other side's problem as an error. */
export function replyOf({ failed, payload }: Answered, codec: Codec): unknown {
  const message = codec.decode(payload);
  if (failed) throw new ProblemError(message as Problem);
  return message;
}
