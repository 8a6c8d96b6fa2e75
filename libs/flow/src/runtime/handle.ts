import { randomUUID } from "node:crypto";
import { ForeignObject, type HostObject, type Value } from "@millrace/values";
import type { Execution } from "./execution.ts";
import type { Cleanup, Lifetime } from "./lifetime.ts";
import { serviceError } from "./service.ts";

const TAG = "handle";

/**
 * One kind of live thing, such as a connection. A flow holds only an opaque handle, which crosses any
 * wire; the thing stays in this process, and only the call or session that owns it can reach it.
 */
export class Handles<T> {
  readonly #noun: string;
  readonly #javaClass: string;

  constructor(noun: string, javaClass: string) {
    this.#noun = noun;
    this.#javaClass = javaClass;
  }

  /** `release` runs when the owner ends, unless the handle was withdrawn first. */
  hold(owner: Lifetime, thing: T, release: Cleanup, javaClass = this.#javaClass): HostObject {
    const id = randomUUID();
    this.#heldBy(owner).set(id, { thing, withdraw: owner.onEnd(release) });
    return new ForeignObject(javaClass, id, { tag: TAG, state: id });
  }

  /** Takes a handle or its text, for services that keep a session key in a string. */
  find(execution: Execution, handle: Value | undefined): T | undefined {
    const id = idOf(handle);
    return (this.#heldBy(execution.lifetime).get(id) ?? this.#heldBy(execution.sessionLifetime).get(id))
      ?.thing;
  }

  get(execution: Execution, handle: Value | undefined): T {
    const thing = this.find(execution, handle);
    if (thing !== undefined) return thing;
    throw serviceError(`the ${this.#noun} is closed, or belongs to another call or session`);
  }

  /** Forgets a thing that its service has closed. */
  withdraw(execution: Execution, handle: Value | undefined): void {
    for (const held of [this.#heldBy(execution.lifetime), this.#heldBy(execution.sessionLifetime)]) {
      held.get(idOf(handle))?.withdraw();
      held.delete(idOf(handle));
    }
  }

  #heldBy(owner: Lifetime): Map<string, { thing: T; withdraw(): void }> {
    return owner.keep(this, () => new Map());
  }
}

function idOf(handle: Value | undefined): string {
  if (typeof handle === "string") return handle;
  return handle instanceof ForeignObject && handle.portable.tag === TAG ? String(handle.portable.state) : "";
}
