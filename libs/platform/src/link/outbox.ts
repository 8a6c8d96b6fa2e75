import { type Batch, type Frame, Signal } from "@millrace/proto/internal/v1/link";

/** No payload is sent in larger pieces, and a batch is closed once it has this much. */
const PART_BYTES = 256 * 1024;
/** What a frame weighs without its payload, roughly. */
const FRAME_BYTES = 128;

export const NO_PAYLOAD: Uint8Array = new Uint8Array(0);

export function signalFrame(signal: Signal, id = 0, payload = NO_PAYLOAD): Frame {
  return { id, payload, kind: { $case: "signal", value: signal } };
}

export interface BatchSink {
  /** False asks for a pause, until "drain". */
  write(batch: Batch): boolean;
  once(event: "drain", listener: () => void): unknown;
}

/** Frames on their way out. Those of one turn of the event loop leave as one message. */
export class Outbox {
  readonly #sink: BatchSink;
  #small: Frame[] = [];
  /** One part of the first goes with each batch. */
  #large: Frame[] = [];
  #bytes = 0;
  #flushIsDue = false;
  #onEmpty: (() => void) | undefined;

  constructor(sink: BatchSink) {
    this.#sink = sink;
  }

  /** What is waiting because the other side reads too slowly. */
  get bytes(): number {
    return this.#bytes;
  }

  add(frame: Frame): void {
    (frame.payload.length > PART_BYTES ? this.#large : this.#small).push(frame);
    this.#bytes += frame.payload.length;
    if (this.#flushIsDue) return;
    this.#flushIsDue = true;
    setImmediate(this.#flush);
  }

  /** Drops what is left of a call's large payload, which its cancellation would overtake. */
  withdraw(id: number): void {
    for (const frame of this.#large) if (frame.id === id) this.#bytes -= frame.payload.length;
    this.#large = this.#large.filter((frame) => frame.id !== id);
  }

  /** Takes back the frames that have not left, or not in full. */
  takeUnsent(): Frame[] {
    const unsent = [...this.#small.splice(0), ...this.#large.splice(0)];
    this.#bytes = 0;
    this.#onEmpty?.();
    return unsent;
  }

  async emptied(): Promise<void> {
    if (this.#isEmpty) return;
    await new Promise<void>((resolve) => {
      this.#onEmpty = resolve;
    });
  }

  get #isEmpty(): boolean {
    return this.#small.length === 0 && this.#large.length === 0;
  }

  readonly #flush = (): void => {
    const wantsMore = this.#isEmpty || this.#sink.write({ frames: this.#nextBatch() });
    if (!wantsMore) this.#sink.once("drain", this.#flush);
    else if (this.#isEmpty) this.#flushIsDue = false;
    else setImmediate(this.#flush);
    if (this.#isEmpty) this.#onEmpty?.();
  };

  #nextBatch(): Frame[] {
    let count = 0;
    let weight = 0;
    for (const { payload } of this.#small) {
      count++;
      weight += payload.length + FRAME_BYTES;
      if (weight >= PART_BYTES) break;
    }
    const frames = this.#small.splice(0, count);
    const [large] = this.#large;
    if (large && large.payload.length > PART_BYTES) {
      frames.push(signalFrame(Signal.PART, large.id, large.payload.subarray(0, PART_BYTES)));
      large.payload = large.payload.subarray(PART_BYTES);
    } else if (large) frames.push(...this.#large.splice(0, 1));
    for (const { payload } of frames) this.#bytes -= payload.length;
    return frames;
  }
}
