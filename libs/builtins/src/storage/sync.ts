import { defineService, type Frame, field, serviceError } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { optional } from "../support/parameters.ts";
import { Space } from "./space.ts";

const NOTIFICATION_MS = 60_000;
const LEASE_MARGIN_MS = 5000;

const key = field.string("The name that the waiting and the notifying calls agree on.");

/** A notification is an entry that soon expires, and each call that waits holds a lock on it. */
const spaceOf = (caller: Frame, name: string): Space => new Space(caller, "sync", name);
const SLOT = "notification";

const wait = defineService({
  name: "pub.sync:wait",
  summary: "Waits until another call, on any replica, sends a notification.",
  notes: "One that was sent within the last minute counts, unless an exclusive wait has taken it.",
  input: {
    key,
    time: field.integer("How many seconds to wait before failing.", { min: 0 }),
    exclusive: field.boolean("Lets no other call wait for this key, and uses the notification up.", {
      default: false,
    }),
  },
  output: { value: field.record("What was sent.") },
  examples: [{ input: { key: "reply", time: "0" }, error: "wait timed out" }],
  async run({ key, time, exclusive }, caller) {
    const space = spaceOf(caller, key);
    if ((await space.tryLock(SLOT, exclusive, time * 1000 + LEASE_MARGIN_MS)) !== "granted") {
      const isTaken = (await space.locks()).some((lock) => lock.exclusive);
      throw serviceError(
        isTaken
          ? "[ISS.0086.9065] already in exclusive wait"
          : "[ISS.0086.9066] cannot obtain exclusive wait",
      );
    }
    const value = await space.poll(time * 1000, async () => {
      const sent = await space.read(SLOT);
      if (sent === null) return undefined;
      return exclusive ? ((await space.write(SLOT, null)).previous ?? sent) : sent;
    });
    await space.unlock(SLOT);
    if (value === undefined) throw serviceError("[ISS.0086.9067] wait timed out");
    return { value: value as DataRecord };
  },
});

const notify = defineService({
  name: "pub.sync:notify",
  summary: "Sends a record to the calls that wait for a key.",
  notes: "It takes the place of an earlier notification, even one that no call has seen yet.",
  input: { key, value: field.record("What to send. Without it, an empty record.", optional) },
  output: { notified: field.integer("How many calls were waiting.") },
  examples: [{ input: { key: "reply", value: { status: "shipped" } }, output: { notified: "0" } }],
  async run({ key, value = new DataRecord() }, caller) {
    const space = spaceOf(caller, key);
    const waiting = await space.locks();
    await space.write(SLOT, value, { ttlMs: NOTIFICATION_MS });
    return { notified: waiting.length };
  },
});

export const syncServices = [wait, notify];
