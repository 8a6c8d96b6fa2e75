import type { Socket } from "node:net";
import { Input, Kind, type Output } from "./format.ts";

/** Takes what the JVM sends while this side is waiting for a reply. */
export interface Listener {
  /** The reply itself. */
  settle(kind: number, input: Input): void;
  /** A request that the JVM makes first. It must be answered on the line. */
  request(input: Input, line: Line): void;
  abandon(reason: unknown): void;
}

export interface LineEvents {
  hello(line: Line, number: number): void;
  fetch(line: Line, input: Input): void;
  /** A request from a thread that is serving no call. */
  request(input: Input, line: Line): void;
  closed(line: Line): void;
}

/**
 * The conversation with one thread of the JVM. Requests nest: either side may make one while it owes
 * a reply, so replies come in reverse order.
 */
export class Line {
  number = 0;
  readonly #socket: Socket;
  readonly #events: LineEvents;
  readonly #waiting: Listener[] = [];
  readonly #chunks: Buffer[] = [];
  #buffered = 0;
  #needed = 4;

  constructor(socket: Socket, events: LineEvents) {
    this.#socket = socket;
    this.#events = events;
    socket.on("data", (chunk: Buffer) => this.#receive(chunk));
    // "close" follows every error.
    socket.on("error", () => {});
    socket.on("close", () => events.closed(this));
  }

  get isOpen(): boolean {
    return !this.#socket.destroyed;
  }

  ask(message: Output, listener: Listener): void {
    this.#waiting.push(listener);
    this.send(message);
  }

  send(message: Output): void {
    if (this.isOpen) this.#socket.write(message.finish());
  }

  /** Hangs up, and fails every request that is waiting. */
  close(reason: unknown): void {
    this.#socket.destroy();
    for (const listener of this.#waiting.splice(0).reverse()) listener.abandon(reason);
  }

  #receive(chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#buffered += chunk.length;
    while (this.#buffered >= this.#needed) {
      const bytes = this.#chunks.length === 1 ? (this.#chunks[0] as Buffer) : Buffer.concat(this.#chunks);
      const size = 4 + bytes.readInt32LE(0);
      const isWhole = size <= bytes.length;
      this.#chunks.length = 0;
      this.#needed = isWhole ? 4 : size;
      if (isWhole) this.#buffered -= size;
      if (this.#buffered > 0) this.#chunks.push(isWhole ? bytes.subarray(size) : bytes);
      if (isWhole) this.#dispatch(new Input(bytes, 4));
    }
  }

  #dispatch(input: Input): void {
    const kind = input.tag();
    if (kind === Kind.RETURN || kind === Kind.THROW) this.#waiting.pop()?.settle(kind, input);
    else if (kind === Kind.REQUEST) (this.#waiting.at(-1) ?? this.#events).request(input, this);
    else if (kind === Kind.FETCH) this.#events.fetch(this, input);
    else this.#events.hello(this, input.count());
  }
}
