import { ByteStream, DataRecord, ForeignObject, HostObject, List, type Value } from "@millrace/values";
import type { CallbackOptions } from "./call.ts";
import type { NestedCall, Worker, WorkerCall, WorkerReply } from "./worker.ts";

/*
 * Flows share records by reference: a LOOP, or a calling flow, may hold the very record that a worker
 * service changes. A wire hands back copies, so these two ends put each change into its original.
 */

type Container = DataRecord | List;

interface Shipment extends WorkerReply {
  /** Every record and list that was sent, in one order on both sides. The encoding keeps their identity. */
  readonly containers: readonly Container[];
}

/** The worker's port as it crosses between processes. */
export interface WireWorker extends Omit<Worker, "run"> {
  run(call: WorkerCall, options?: CallbackOptions<NestedCall, DataRecord>): Promise<Shipment>;
}

/** Stands in a reply for the host object with this number in the request. */
const UNCHANGED = "unchanged";

export function workerOnWire(worker: Worker): WireWorker {
  return {
    endCall: (ending, options) => worker.endCall(ending, options),
    sessionRecord: (request, options) => worker.sessionRecord(request, options),
    async run(call, options) {
      const { containers, hostObjects } = contentsOf([call.pipeline]);
      const numbers = new Map<Value, number>(hostObjects.map((object, number) => [object, number]));
      const { pipeline, holds } = await worker.run(call, options);
      replaceChildren(contentsOf([pipeline, ...containers]).containers, (value) => {
        const number = numbers.get(value);
        return number === undefined
          ? value
          : new ForeignObject("", "", { tag: UNCHANGED, state: `${number}` });
      });
      return { pipeline, holds, containers };
    },
  };
}

export function workerFromWire(wire: WireWorker): Worker {
  return {
    endCall: (ending, options) => wire.endCall(ending, options),
    sessionRecord: (request, options) => wire.sessionRecord(request, options),
    async run(call, options) {
      const sent = contentsOf([call.pipeline]);
      const { pipeline, holds, containers } = await wire.run(call, options);
      const originals = new Map<Value, Value | undefined>(
        containers.map((copy, at) => [copy, sent.containers[at]]),
      );
      replaceChildren(contentsOf([pipeline, ...containers]).containers, (value) => {
        const isUnchanged = value instanceof ForeignObject && value.portable.tag === UNCHANGED;
        return (isUnchanged ? sent.hostObjects[Number(value.portable.state)] : originals.get(value)) ?? value;
      });
      for (const copy of containers) overwrite(originals.get(copy), copy);
      return { pipeline: (originals.get(pipeline) ?? pipeline) as DataRecord, holds };
    },
  };
}

/** A stream is not among the host objects, because reading it changes it. */
function contentsOf(roots: readonly Container[]): { containers: Container[]; hostObjects: HostObject[] } {
  const containers = new Set(roots);
  const hostObjects: HostObject[] = [];
  for (const container of containers) {
    for (const value of container instanceof List
      ? container.items
      : [...container].map(([, item]) => item)) {
      if (value instanceof DataRecord || value instanceof List) containers.add(value);
      else if (value instanceof HostObject && !(value instanceof ByteStream)) hostObjects.push(value);
    }
  }
  return { containers: [...containers], hostObjects };
}

function replaceChildren(containers: readonly Container[], replace: (value: Value) => Value): void {
  for (const container of containers) {
    if (container instanceof List)
      for (const [at, item] of container.items.entries()) container.items[at] = replace(item);
    else for (let at = 0; at < container.size; at++) container.setAt(at, replace(container.valueAt(at)));
  }
}

function overwrite(original: Value | undefined, copy: Container): void {
  if (original instanceof DataRecord && copy instanceof DataRecord) original.replaceWith(copy);
  if (original instanceof List && copy instanceof List) {
    original.items.length = copy.items.length;
    for (const [at, item] of copy.items.entries()) original.items[at] = item;
  }
}
