import type { DataRecord, Value } from "@millrace/values";
import type { Handles } from "./handles.ts";

/** What a record, list or date was in Java, so that it goes back as the same class or object. */
export const origins = new WeakMap<object, string>();

/** The objects of one request and its reply, by their numbers. */
export class Exchange {
  readonly handles: Handles;
  readonly objects: Value[] = [];
  readonly numbers = new Map<Value, number>();
  /** In a request from the JVM: each object's content as it arrived. For a stream of ours: its bytes, if sent. */
  readonly snapshots: (DataRecord | readonly Value[] | Uint8Array | undefined)[] = [];

  constructor(handles: Handles) {
    this.handles = handles;
  }

  add<T extends Value>(object: T): T {
    this.numbers.set(object, this.objects.push(object) - 1);
    return object;
  }
}
