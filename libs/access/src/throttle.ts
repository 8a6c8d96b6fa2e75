import { LRUCache } from "lru-cache";
import { foldName } from "./rights.ts";

interface Quota {
  readonly tries: number;
  /** How long one try takes to come back. */
  readonly refillMs: number;
}

const quotas = {
  userAtAddress: { tries: 10, refillMs: 10_000 },
  user: { tries: 100, refillMs: 10_000 },
  address: { tries: 100, refillMs: 1000 },
  familiarAddress: { tries: 500, refillMs: 1000 },
} as const satisfies Record<string, Quota>;

const TRACKED_KEYS = 50_000;
const FAMILIAR_ADDRESSES_PER_USER = 256;
const LONGEST_KEY = 200;

/** A token bucket, kept as the time at which it will be full again. */
class Allowance {
  readonly #quota: Quota;
  #fullAt = 0;

  constructor(quota: Quota) {
    this.#quota = quota;
  }

  waitMs(now: number): number {
    return Math.max(0, this.#fullAt - now - (this.#quota.tries - 1) * this.#quota.refillMs);
  }

  spend(tries: number, now: number): void {
    this.#fullAt = Math.max(this.#fullAt, now) + tries * this.#quota.refillMs;
  }
}

/**
 * Limits the guessing of passwords. Where a user has logged in before, only failures from that same
 * address count, and many more of them: so strangers cannot shut out a partner who is at work.
 */
export class Throttle {
  readonly #now: () => number;
  readonly #allowances = new LRUCache<string, Allowance>({ maxSize: TRACKED_KEYS, sizeCalculation: () => 1 });
  readonly #familiar = new Map<string, Map<string, Allowance>>();

  constructor(now: () => number) {
    this.#now = now;
  }

  /** How long until a password from here is looked at. Until then even the right one is refused. */
  waitMs(user: string, address: string): number {
    return this.#familiar.get(user)?.get(address)?.waitMs(this.#now()) ?? this.strangersWaitMs(user, address);
  }

  strangersWaitMs(user: string, address: string): number {
    const waits = keysOf(user, address).map(([key]) => this.#allowances.get(key)?.waitMs(this.#now()) ?? 0);
    return Math.max(...waits);
  }

  /** Counts a try before its outcome is known, so that parallel guesses gain nothing. Returns the refund. */
  charge(user: string, address: string): () => void {
    const strangers = keysOf(user, address).map(([key, quota]) => {
      const allowance = this.#allowances.get(key) ?? new Allowance(quota);
      this.#allowances.set(key, allowance);
      return allowance;
    });
    const familiar = this.#familiar.get(user)?.get(address) ?? [];
    const charged = strangers.concat(familiar).filter((allowance) => allowance.waitMs(this.#now()) === 0);
    const spend = (tries: number): void => {
      for (const allowance of charged) allowance.spend(tries, this.#now());
    };
    spend(1);
    return () => spend(-1);
  }

  welcome(user: string, address: string): void {
    const addresses = this.#familiar.get(user) ?? new Map<string, Allowance>();
    if (addresses.has(address)) return;
    this.#familiar.set(user, addresses.set(address, new Allowance(quotas.familiarAddress)));
    if (addresses.size > FAMILIAR_ADDRESSES_PER_USER) addresses.delete(addresses.keys().next().value ?? "");
  }
}

function keysOf(user: string, address: string): [key: string, quota: Quota][] {
  const name = foldName(user).slice(0, LONGEST_KEY);
  return [
    [`both ${address} ${name}`, quotas.userAtAddress],
    [`user ${name}`, quotas.user],
    [`address ${address}`, quotas.address],
  ];
}
