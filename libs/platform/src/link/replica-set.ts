import { lookup } from "node:dns/promises";
import { messageOf, problemError } from "@millrace/core";
import { type Address, formatAddress } from "../listen.ts";
import { Replica, type ReplicaOptions } from "./replica.ts";

export interface ReplicaSetOptions extends ReplicaOptions {
  /** Every address of a host. The default asks the system's resolver. */
  readonly resolve?: (host: string) => Promise<readonly string[]>;
}

/** How often a name is looked up, and a missing replica tried: the first while no replica is up. */
const REFRESH_MS = { urgent: 200, calm: 1000 } as const;

/** Keeps a connection to every address of the targets. A headless Service's name has one for each ready pod. */
export class ReplicaSet implements Disposable {
  /** The replicas that can take calls, draining ones included. */
  connected: readonly Replica[] = [];
  readonly #options: ReplicaSetOptions;
  readonly #byAddress = new Map<string, Replica>();
  /** What was last logged about each address or name, so that an outage is one line. */
  readonly #complaints = new Map<string, string>();
  readonly #timers = new Set<NodeJS.Timeout>();
  readonly #onChange: () => void;
  #closed = false;

  constructor(targets: readonly string[], options: ReplicaSetOptions, onChange: () => void) {
    this.#options = options;
    this.#onChange = onChange;
    for (const target of targets.map((text) => parseTarget(text, options.name)))
      void this.#follow(target, []);
  }

  [Symbol.dispose](): void {
    this.#closed = true;
    for (const timer of this.#timers) clearTimeout(timer);
    for (const replica of this.#byAddress.values()) replica.close();
  }

  /** A connection outlives its name: a pod leaves DNS before it has drained, and DNS itself may fail. */
  async #follow(target: Address, known: readonly string[]): Promise<void> {
    const { resolve = resolveHost } = this.#options;
    const addresses = await resolve(target.host).catch((error: unknown) => {
      this.#complain(target.host, messageOf(error));
      return known;
    });
    if (this.#closed) return;
    for (const address of addresses) this.#connect(formatAddress({ ...target, host: address }), target.host);
    for (const address of known)
      if (!addresses.includes(address)) this.#complaints.delete(formatAddress({ ...target, host: address }));
    const isUp = this.connected.some(({ peer }) => !peer.isDraining);
    const timer = setTimeout(
      () => {
        this.#timers.delete(timer);
        void this.#follow(target, addresses);
      },
      REFRESH_MS[isUp ? "calm" : "urgent"],
    );
    this.#timers.add(timer);
  }

  #connect(address: string, hostName: string): void {
    if (this.#byAddress.has(address)) return;
    const { name, log } = this.#options;
    const replica = new Replica(address, hostName, this.#options, {
      onWelcome: () => {
        log.info({ address }, `connected to the ${name}`);
        this.#complaints.delete(address);
        this.#complaints.delete(hostName);
        this.#changed();
      },
      onClose: (reason) => {
        this.#byAddress.delete(address);
        if (!replica.peer.isDraining) this.#complain(address, reason);
        this.#changed();
      },
    });
    this.#byAddress.set(address, replica);
  }

  #changed(): void {
    this.connected = [...this.#byAddress.values()].filter((replica) => replica.isWelcomed);
    this.#onChange();
  }

  #complain(address: string, detail: string): void {
    // The library ends its messages with the time, and with notes on its own resolver.
    const reason = detail.replace(/\.? (?:\(\d{4}-|Resolution note).*$/s, "");
    if (this.#closed || this.#complaints.get(address) === reason) return;
    this.#complaints.set(address, reason);
    this.#options.log.warn({ address, reason }, `cannot reach the ${this.#options.name}`);
  }
}

function parseTarget(text: string, name: string): Address {
  const [, bracketed, plain, digits] = /^(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d+)$/i.exec(text) ?? [];
  const [host, port] = [bracketed ?? plain, Number(digits)];
  if (host && port >= 1 && port <= 65_535) return { host, port };
  throw problemError("BAD_INPUT", `the address of the ${name} is "${text}", but must be host:port`);
}

/** A process may have an address of each family, so only one family counts. */
async function resolveHost(host: string): Promise<string[]> {
  const found = await lookup(host, { all: true, order: "ipv4first" });
  return found.filter(({ family }) => family === found[0]?.family).map(({ address }) => address);
}
