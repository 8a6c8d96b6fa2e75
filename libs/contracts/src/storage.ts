import { Capability } from "@millrace/flow";
import type { CallOptions } from "./call.ts";

/** A named set of entries and of locks. */
export interface Space {
  readonly space: string;
}

export interface Slot extends Space {
  readonly key: string;
}

export interface SlotWrite extends Slot {
  /** Without it, the entry is removed. */
  readonly value?: Uint8Array;
  /** Without it, the entry stays until it is removed. */
  readonly ttlMs?: number;
  /** What the entry must be, or hold, for the write to happen. */
  readonly expected?: "absent" | "present" | Uint8Array;
  /** A UUID. A write that is repeated because its answer was lost finds its own entry, and counts as done. */
  readonly id: string;
}

export interface WriteOutcome {
  readonly written: boolean;
  readonly previous?: Uint8Array;
}

/** On one entry, or without a key on the whole space. */
export interface Lock {
  readonly key?: string;
  readonly holder: string;
  readonly exclusive: boolean;
  /** The holder of this shared lock waits to make it exclusive. */
  readonly promoting?: boolean;
}

export interface LockRequest extends Space, Omit<Lock, "promoting"> {
  /** After this long the lock lapses, so that a holder that has died blocks nobody for ever. */
  readonly leaseMs: number;
}

/** It is a deadlock if two holders of a shared lock both wait to make it exclusive. */
export type LockAnswer = "granted" | "busy" | "deadlock";

/** What flows keep between calls. Values are opaque here, and every method is safe to repeat. */
export interface Storage {
  readSlot(slot: Slot, options?: CallOptions): Promise<{ readonly value?: Uint8Array }>;
  writeSlot(write: SlotWrite, options?: CallOptions): Promise<WriteOutcome>;
  /** Sorted. */
  listKeys(space: Space, options?: CallOptions): Promise<string[]>;
  /** Answers with the number of entries that there were. */
  clearSpace(space: Space, options?: CallOptions): Promise<number>;
  /** Never waits. */
  takeLock(request: LockRequest, options?: CallOptions): Promise<LockAnswer>;
  /** With `all`, every lock of the holder in this space. */
  releaseLock(
    request: Space & Pick<Lock, "key" | "holder"> & { readonly all?: boolean },
    options?: CallOptions,
  ): Promise<void>;
  listLocks(space: Space, options?: CallOptions): Promise<Lock[]>;
}

export const storageCapability = new Capability<Storage>("the server's storage");

/** Decides on a write, given the entry as it is. */
export function judgeWrite(
  { expected, id }: SlotWrite,
  entry: { readonly value: Uint8Array; readonly id: string } | undefined,
): WriteOutcome {
  if (entry?.id === id) return { written: true };
  const previous = entry?.value;
  if (expected instanceof Uint8Array) {
    return { written: previous !== undefined && Buffer.compare(previous, expected) === 0, previous };
  }
  return { written: expected !== (entry ? "absent" : "present"), previous };
}

/** Decides on a request, given the live locks of its space. `keep` is the holder's lock from now on. */
export function judgeLock(
  { key, holder, exclusive }: LockRequest,
  locks: readonly Lock[],
): { readonly answer: LockAnswer; readonly keep?: Lock } {
  const own = locks.find((lock) => lock.holder === holder && lock.key === key);
  const obstacles = locks.filter((lock) => lock.holder !== holder && conflict(lock, { key, exclusive }));
  if (obstacles.length === 0) {
    return { answer: "granted", keep: { key, holder, exclusive: exclusive || own?.exclusive === true } };
  }
  if (!own) return { answer: "busy" };
  if (obstacles.some((lock) => lock.key === key && lock.promoting)) return { answer: "deadlock" };
  return { answer: "busy", keep: { ...own, promoting: true } };
}

/** A lock on an entry counts as a shared lock on its space. */
function conflict(...pair: [Omit<Lock, "holder">, Omit<Lock, "holder">]): boolean {
  const isSameTarget = pair[0].key === pair[1].key;
  return pair.some(({ key, exclusive }) => exclusive && (isSameTarget || key === undefined));
}
