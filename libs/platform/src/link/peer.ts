import { Cancellation, type Log, ProblemError, problemError, problemOf } from "@millrace/core";
import { type Batch, type Call, type Frame, Refusal, Signal } from "@millrace/proto/internal/v1/link";
import { encodeBinary } from "@millrace/values";
import type { AnyCallOptions, PortMethod } from "../port.ts";
import type { Codec } from "./codec.ts";
import { type BatchSink, NO_PAYLOAD, Outbox, signalFrame } from "./outbox.ts";
import { connectionLost, OutgoingCalls, replyOf } from "./outgoing-calls.ts";
import { watchForStop } from "./stopping.ts";

/** What the side that was dialled does with a call. */
export interface Host {
  /** The method to run, or why the call is not started. */
  admit(call: Call, request: unknown): PortMethod | Refusal;
  holds(affinity: string): boolean;
}

export interface PeerOptions {
  /** What the other side is, for messages: "engine". */
  readonly name: string;
  readonly codec: Codec;
  readonly log: Log;
  /** Absent on the side that dialled, which answers only callbacks. */
  readonly host?: Host;
  readonly onWelcome?: (replica: string) => void;
}

/** One end of a stream. Both ends make calls and answer them. */
export class Peer {
  readonly outbox: Outbox;
  readonly outgoing: OutgoingCalls;
  readonly #options: PeerOptions;
  readonly #running = new Map<number, Cancellation>();
  readonly #parts = new Map<number, Uint8Array[]>();
  readonly #link = new Cancellation();
  #isDraining = false;
  #saidGoodbye = false;
  #closed = false;

  constructor(sink: BatchSink, options: PeerOptions) {
    this.outbox = new Outbox(sink);
    this.outgoing = new OutgoingCalls(this.outbox, options.host ? 0 : 1);
    this.#options = options;
  }

  /** The other side has said that it is stopping. */
  get isDraining(): boolean {
    return this.#isDraining;
  }

  /** Calls from the other side that have no answer yet. */
  get running(): number {
    return this.#running.size;
  }

  receive({ frames }: Batch): void {
    if (this.#closed) return;
    for (const frame of frames) {
      const { id, kind } = frame;
      switch (kind?.$case) {
        case "call":
          void this.#answer(id, kind.value, this.#wholePayload(frame));
          break;
        case "answer": {
          const { failed, holding } = kind.value;
          this.outgoing.end(id, { started: true, failed, holding, payload: this.#wholePayload(frame) });
          break;
        }
        case "refusal":
          this.outgoing.end(id, { started: false, refusal: kind.value });
          break;
        case "signal":
          this.#signalled(kind.value, frame);
          break;
        case "welcome":
          this.#options.onWelcome?.(kind.value.replica);
      }
    }
  }

  /** Only when none is running. The other side then takes each call that has no answer as never started. */
  async sayGoodbye(): Promise<void> {
    // From here on no call is started. Large answers must leave first, or the goodbye would overtake them.
    this.#closed = true;
    await this.outbox.emptied();
    this.outbox.add(signalFrame(Signal.GOODBYE));
    await this.outbox.emptied();
  }

  /** For when the stream has ended, or must: nobody is left to take an answer. */
  close(): void {
    this.#closed = true;
    const unsent = new Set(
      this.outbox.takeUnsent().flatMap(({ id, kind }) => (kind?.$case === "call" ? [id] : [])),
    );
    this.outgoing.close(this.#options.name, (id) => this.#saidGoodbye || unsent.has(id));
    for (const cancellation of this.#running.values()) cancellation.cancel();
    this.#parts.clear();
    this.#link.cancel();
  }

  #signalled(signal: Signal, { id, payload }: Frame): void {
    if (signal === Signal.PART) this.#parts.set(id, [...(this.#parts.get(id) ?? []), payload]);
    if (signal === Signal.DRAINING) this.#isDraining = true;
    if (signal === Signal.GOODBYE) this.#saidGoodbye = true;
    if (signal === Signal.CANCEL) {
      this.#parts.delete(id);
      this.#running.get(id)?.cancel();
    }
  }

  #wholePayload({ id, payload }: Frame): Uint8Array {
    const parts = this.#parts.get(id);
    if (!parts) return payload;
    this.#parts.delete(id);
    return Buffer.concat([...parts, payload]);
  }

  async #answer(id: number, call: Call, payload: Uint8Array): Promise<void> {
    const { codec, host } = this.#options;
    const cancellation = new Cancellation();
    const options = this.#optionsFor(id, call, cancellation);
    const unwatch = call.timeoutMs && watchForStop(options, (reason) => cancellation.cancel(reason));
    const answer = (failed: boolean, reply: Uint8Array): void => {
      const holding = call.affinity !== undefined && host?.holds(call.affinity) === true;
      this.#send({ id, payload: reply, kind: { $case: "answer", value: { failed, holding } } });
    };
    this.#running.set(id, cancellation);
    try {
      const request = codec.decode(payload);
      const method = this.#admit(call, request);
      if (typeof method !== "function") {
        return this.#send({ id, payload: NO_PAYLOAD, kind: { $case: "refusal", value: method } });
      }
      const reply = method(request, options);
      const encoded = codec.encode(reply instanceof Promise ? await reply : reply);
      answer(false, encoded instanceof Promise ? await encoded : encoded);
    } catch (error) {
      const problem = problemOf(error);
      if (!(error instanceof ProblemError))
        this.#options.log.error({ err: error, traceparent: call.traceparent }, problem.message);
      answer(true, encodeBinary(problem));
    } finally {
      this.#running.delete(id);
      if (unwatch) unwatch();
    }
  }

  #admit(call: Call, request: unknown): PortMethod | Refusal {
    const { host, codec } = this.#options;
    // A caller that does not read its answers gets no more of them.
    if (host) return this.outbox.bytes > codec.maxBytes ? Refusal.OVERLOADED : host.admit(call, request);
    const callback = call.parent === undefined ? undefined : this.outgoing.callbackOf(call.parent);
    if (!callback) throw problemError("CANCELLED", "the call that was to answer this one has ended");
    return callback;
  }

  #optionsFor(id: number, call: Call, cancellation: Cancellation): AnyCallOptions {
    const { timeoutMs, traceparent, affinity } = call;
    const deadline = timeoutMs === undefined ? undefined : Date.now() + timeoutMs;
    const callback = (request: unknown) => this.#callBack(id, request, cancellation);
    return { cancellation, deadline, traceparent, affinity, callback, link: this.#link };
  }

  async #callBack(parent: number, request: unknown, cancellation: Cancellation): Promise<unknown> {
    const { codec, name } = this.#options;
    const ending = await this.outgoing.start({ method: "", parent }, await codec.encode(request), {
      cancellation,
    });
    if (!ending.started) throw connectionLost(name);
    return replyOf(ending, codec);
  }

  #send(frame: Frame): void {
    if (!this.#closed) this.outbox.add(frame);
  }
}
