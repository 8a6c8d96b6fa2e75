import { problemError } from "@millrace/core";
import { defineService, type Frame, field, serviceError } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { optional } from "../support/parameters.ts";
import { Space } from "./space.ts";

const LEASE_MS = 180_000;

const storeName = field.string("The store. It is made on first use.");
const key = field.string("The entry's key.");
const waitLength = field.integer("How many milliseconds to wait for a lock of another call.", {
  default: 240_000,
  min: 0,
});
const lockMode = field.choice(
  "`EXCLUSIVE` keeps all other calls out, and is what a flow needs that goes on to write. The others only keep writers out.",
  ["SHARE", "READ", "EXCLUSIVE"],
  { default: "SHARE" },
);

const LOCK_NOTES =
  "The lock belongs to the top-level call. It ends with `put`, `remove` or `unlock`, with that call, or after three minutes.";

interface Target {
  readonly storeName: string;
  readonly key?: string;
  readonly waitLength: number;
}

const storeOf = (caller: Frame, name: string): Space => new Space(caller, "store", name);

async function locked(caller: Frame, target: Target, exclusive: boolean): Promise<Space> {
  const store = storeOf(caller, target.storeName);
  const answer = await store.poll(target.waitLength, async () => {
    const given = await store.tryLock(target.key, exclusive, LEASE_MS);
    return given === "busy" ? undefined : given;
  });
  if (answer === "granted") return store;
  const subject = `${target.key === undefined ? "" : `the entry "${target.key}" of `}the store "${target.storeName}"`;
  if (!answer) throw serviceError(`${subject} is still locked by another call after ${target.waitLength} ms`);
  // The other call can go on only once this one lets go.
  await store.unlock(target.key);
  throw problemError(
    "SERVICE_FAILED",
    `two calls have read ${subject} under a shared lock, and both want to write`,
    {
      errorType: "com.wm.app.b2b.server.ServiceException",
      hint: "read it with lockMode EXCLUSIVE",
    },
  );
}

async function exclusively<T>(caller: Frame, target: Target, work: (store: Space) => Promise<T>): Promise<T> {
  const store = await locked(caller, target, true);
  const result = await work(store);
  await store.unlock(target.key);
  return result;
}

const add = defineService({
  name: "pub.storage:add",
  summary: "Stores an entry, unless its key is taken.",
  notes:
    "Of any number of calls that add the same key, on any replica, one gets `true`. It waits for no lock.",
  input: { storeName, key, value: field.record("What to store. Without it, an empty record.", optional) },
  output: { result: field.boolean("Whether it was stored.") },
  examples: [{ input: { storeName: "seen", key: "4711", value: { by: "EDI" } }, output: { result: "true" } }],
  async run(input, caller) {
    const value = input.value ?? new DataRecord();
    const { written } = await storeOf(caller, input.storeName).write(input.key, value, {
      expected: "absent",
    });
    return { result: written };
  },
});

const get = defineService({
  name: "pub.storage:get",
  summary: "Reads an entry, and locks it.",
  notes: `A key without an entry is locked too. ${LOCK_NOTES}`,
  input: { storeName, key, waitLength, lockMode },
  output: { value: field.record("Null if there is no such entry.") },
  examples: [{ input: { storeName: "counters", key: "invoice" }, output: { value: null } }],
  async run(input, caller) {
    const store = await locked(caller, input, input.lockMode === "EXCLUSIVE");
    return { value: (await store.read(input.key)) as DataRecord | null };
  },
});

const put = defineService({
  name: "pub.storage:put",
  summary: "Stores an entry in place of any other, and releases its lock.",
  notes:
    "A server keeps entries in Postgres, for all replicas and over restarts. `millrace invoke` and `millrace test` keep them in memory.",
  input: { storeName, key, value: field.record("What to store."), waitLength },
  output: {},
  async run(input, caller) {
    await exclusively(caller, input, (store) => store.write(input.key, input.value));
  },
});

const remove = defineService({
  name: "pub.storage:remove",
  summary: "Removes an entry, and releases its lock.",
  input: { storeName, key, waitLength },
  output: { result: field.boolean("Whether there was one.") },
  run: async (input, caller) => ({
    result: await exclusively(caller, input, (store) => store.remove(input.key)),
  }),
});

const keys = defineService({
  name: "pub.storage:keys",
  summary: "Lists the keys of a store.",
  input: { storeName },
  output: { keys: field.stringList("Sorted.") },
  run: async (input, caller) => ({ keys: await storeOf(caller, input.storeName).keys() }),
});

const keyOrStore = field.string("The entry's key. Without it, the whole store.", optional);

const lock = defineService({
  name: "pub.storage:lock",
  summary: "Locks an entry or a whole store.",
  notes: LOCK_NOTES,
  input: { storeName, key: keyOrStore, waitLength, lockMode },
  output: {},
  async run(input, caller) {
    await locked(caller, input, input.lockMode === "EXCLUSIVE");
  },
});

const unlock = defineService({
  name: "pub.storage:unlock",
  summary: "Releases this call's lock on an entry or a store, if it has one.",
  input: { storeName, key: keyOrStore },
  output: {},
  run: (input, caller) => storeOf(caller, input.storeName).unlock(input.key),
});

const deleteStore = defineService({
  name: "pub.storage:deleteStore",
  summary: "Removes every entry of a store, once no other call has a lock in it.",
  input: { storeName, waitLength },
  output: { count: field.integer("How many entries there were.") },
  run: async (input, caller) => ({ count: await exclusively(caller, input, (store) => store.clear()) }),
});

const obsolete = ["registerStore", "closeStore"].map((name) =>
  defineService({
    name: `pub.storage:${name}`,
    summary: "Has no effect, as a store needs no opening or closing.",
    notes: "The vendor has made it obsolete too.",
    input: { storeName },
    output: {},
    run() {},
  }),
);

export const storeServices = [add, get, put, remove, keys, lock, unlock, deleteStore, ...obsolete];
