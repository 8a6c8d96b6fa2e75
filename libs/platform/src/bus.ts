import { type Log, messageOf, silentLog } from "@millrace/core";

export type BusListener = (payload: Uint8Array, subject: string) => void;

/** Announcements that may be lost: whoever depends on one also polls. */
export interface Bus {
  /** Never throws and never waits. */
  publish(subject: string, payload?: Uint8Array | string): void;
  /** `*` matches one token of a subject and `>` all the rest. Returns the function that stops listening. */
  subscribe(subject: string, listener: BusListener): () => void;
}

export function guardListener(listener: BusListener, log: Log): BusListener {
  return (payload, subject) => {
    try {
      listener(payload, subject);
    } catch (error) {
      log.error({ subject, reason: messageOf(error) }, "a listener on the bus failed");
    }
  };
}

/** The bus of a process that has no NATS. */
export function localBus(log: Log = silentLog): Bus {
  const subscriptions = new Set<{ readonly pattern: readonly string[]; readonly listener: BusListener }>();
  return {
    publish(subject, payload = "") {
      const tokens = subject.split(".");
      const bytes = typeof payload === "string" ? Buffer.from(payload) : payload;
      for (const { pattern, listener } of subscriptions) {
        if (matches(pattern, tokens)) queueMicrotask(() => listener(bytes, subject));
      }
    },
    subscribe(subject, listener) {
      const subscription = { pattern: subject.split("."), listener: guardListener(listener, log) };
      subscriptions.add(subscription);
      return () => void subscriptions.delete(subscription);
    },
  };
}

function matches(pattern: readonly string[], tokens: readonly string[]): boolean {
  const fits = pattern.at(-1) === ">" ? tokens.length >= pattern.length : tokens.length === pattern.length;
  return fits && pattern.every((token, index) => token === "*" || token === ">" || token === tokens[index]);
}
