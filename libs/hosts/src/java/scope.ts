import { randomUUID } from "node:crypto";
import type { HostObject, Value } from "@millrace/values";
import type { Handles } from "./wire/handles.ts";
import type { Line } from "./wire/line.ts";

/** A line whose thread is waiting for a flow that it invoked. Java services in that flow run on it. */
export interface Offer {
  readonly line: Line;
  /** The request that has taken it. */
  taken?: Promise<unknown> | undefined;
}

export interface ScopeParts {
  /** The objects that Java code has handles to, whichever call lent them. */
  readonly lent: Map<string, HostObject>;
  askAbout(scope: Scope, topic: string, object: HostObject): Promise<Value>;
}

/** One top-level call's dealings with the JVM. Its id is random, so no other call can guess its handles. */
export class Scope implements Handles {
  readonly id = randomUUID();
  /** Requests that are under way. */
  running = 0;
  /** The JVM holds objects for this call, and must be told when it ends. */
  isOpen = false;
  offer: Offer | undefined;
  readonly #parts: ScopeParts;
  #handles: Map<HostObject, string> | undefined;

  constructor(parts: ScopeParts) {
    this.#parts = parts;
  }

  lend(object: HostObject): string {
    this.#handles ??= new Map();
    const handle = this.#handles.get(object) ?? randomUUID();
    this.#handles.set(object, handle);
    this.#parts.lent.set(handle, object);
    return handle;
  }

  lent(handle: string): HostObject | undefined {
    return this.#parts.lent.get(handle);
  }

  askAbout(topic: string, object: HostObject): Promise<Value> {
    return this.#parts.askAbout(this, topic, object);
  }

  get hasLent(): boolean {
    return this.#handles !== undefined;
  }

  recallLent(): void {
    for (const handle of this.#handles?.values() ?? []) this.#parts.lent.delete(handle);
    this.#handles = undefined;
  }
}
