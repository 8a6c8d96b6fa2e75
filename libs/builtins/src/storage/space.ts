import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type CallOptions,
  type Lock,
  type LockAnswer,
  type Storage,
  storageCapability,
} from "@millrace/contracts";
import { messageOf } from "@millrace/core";
import type { Frame } from "@millrace/flow";
import { decodeBinary, encodeBinary, type Value } from "@millrace/values";
import { builtinRevivers } from "../revivers.ts";
import { askPatiently } from "../support/ask.ts";

const FIRST_POLL_MS = 5;
const SLOWEST_POLL_MS = 200;

export interface WriteOptions {
  readonly ttlMs?: number;
  readonly expected?: "absent" | "present" | { readonly value: Value };
}

/** One named part of the server's storage, as one call sees it. Its locks belong to the top-level call. */
export class Space {
  readonly #caller: Frame;
  readonly #space: string;

  constructor(caller: Frame, ...name: readonly string[]) {
    this.#caller = caller;
    this.#space = JSON.stringify(name);
  }

  /** Null if there is no such entry. */
  async read(key: string): Promise<Value> {
    const slot = { space: this.#space, key };
    return decoded((await this.#ask((storage, options) => storage.readSlot(slot, options))).value);
  }

  /** Null removes the entry. */
  async write(
    key: string,
    value: Value,
    { ttlMs, expected }: WriteOptions = {},
  ): Promise<{ written: boolean; previous: Value }> {
    const write = {
      space: this.#space,
      key,
      id: randomUUID(),
      value: value === null ? undefined : encodeBinary(value),
      expected: typeof expected === "object" ? encodeBinary(expected.value) : expected,
      ttlMs,
    };
    const { written, previous } = await this.#ask((storage, options) => storage.writeSlot(write, options));
    return { written, previous: decoded(previous) };
  }

  /** Answers whether there was an entry. */
  async remove(key: string): Promise<boolean> {
    return (await this.write(key, null, { expected: "present" })).written;
  }

  keys(): Promise<string[]> {
    return this.#ask((storage, options) => storage.listKeys({ space: this.#space }, options));
  }

  clear(): Promise<number> {
    return this.#ask((storage, options) => storage.clearSpace({ space: this.#space }, options));
  }

  locks(): Promise<Lock[]> {
    return this.#ask((storage, options) => storage.listLocks({ space: this.#space }, options));
  }

  tryLock(key: string | undefined, exclusive: boolean, leaseMs: number): Promise<LockAnswer> {
    const request = { space: this.#space, key, holder: this.#holder(), exclusive, leaseMs };
    return this.#ask((storage, options) => storage.takeLock(request, options));
  }

  unlock(key: string | undefined): Promise<void> {
    const request = { space: this.#space, key, holder: this.#holder() };
    return this.#ask((storage, options) => storage.releaseLock(request, options));
  }

  /** Looks at least once, and again until something is found or the time is up. */
  async poll<T>(waitMs: number, look: () => Promise<T | undefined>): Promise<T | undefined> {
    const deadline = performance.now() + waitMs;
    for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 2, SLOWEST_POLL_MS)) {
      const found = await look();
      const left = deadline - performance.now();
      if (found !== undefined || left <= 0) return found;
      // Uneven, so that calls that wait for one lock do not all come back together.
      await sleep(Math.min(pause * (0.5 + Math.random()), left));
      const { reason } = this.#caller.execution.cancellation;
      if (reason) throw reason;
    }
  }

  #holder(): string {
    const { lifetime, environment } = this.#caller.execution;
    const storage = this.#caller.need(storageCapability);
    return lifetime.keep(`lock holder in ${this.#space}`, () => {
      const request = { space: this.#space, holder: randomUUID(), all: true };
      // The locks lapse by themselves, so a failure to release them is no reason to fail the call.
      const warn = (error: unknown): void =>
        environment.log.warn({ reason: messageOf(error) }, "could not release the storage locks of a call");
      lifetime.onEnd(() => storage.releaseLock(request).catch(warn));
      return request.holder;
    });
  }

  #ask<T>(request: (storage: Storage, options: CallOptions) => Promise<T>): Promise<T> {
    const storage = this.#caller.need(storageCapability);
    return askPatiently(this.#caller, (options) => request(storage, options));
  }
}

function decoded(bytes: Uint8Array | undefined): Value {
  return bytes ? (decodeBinary(bytes, builtinRevivers) as Value) : null;
}
