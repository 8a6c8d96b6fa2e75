import type { CallOptions } from "@millrace/contracts";
import { type Log, type MaybePromise, type ProblemError, problemError } from "@millrace/core";
import { Refusal } from "@millrace/proto/internal/v1/link";
import type { LinkSettings } from "../link-settings.ts";
import { type AnyCallOptions, portOf } from "../port.ts";
import { knownHolder, leastBusy, locate } from "./balancer.ts";
import { Codec, type CodecOptions } from "./codec.ts";
import { replyOf } from "./outgoing-calls.ts";
import type { Replica } from "./replica.ts";
import { ReplicaSet, type ReplicaSetOptions } from "./replica-set.ts";
import { readSecurity } from "./security.ts";
import { throwIfStopped, watchForStop } from "./stopping.ts";

/** The `errorType` of a call that reached no replica, and so is safe to repeat. */
export const NEVER_STARTED = "java.net.ConnectException";

export interface DialOptions extends CodecOptions, Pick<ReplicaSetOptions, "resolve"> {
  readonly settings: LinkSettings;
  readonly log: Log;
}

export interface Dialled<Port> extends Disposable {
  readonly port: Port;
  /** How many replicas take new calls. */
  readonly replicas: number;
  readonly openCalls: number;
  /** Calls `port.method` on every replica, and gives the replies that came without a failure. */
  askEach(method: string, request: unknown, options?: CallOptions): Promise<unknown[]>;
}

/** A port that other processes serve, at targets written `host:port`. It connects in the background. */
export function dialPort<Port extends object>(
  name: string,
  targets: readonly string[],
  options: DialOptions,
): Dialled<Port> {
  return new Dialler(name, targets, options);
}

class Dialler<Port extends object> implements Dialled<Port> {
  readonly port: Port;
  readonly #name: string;
  readonly #settings: LinkSettings;
  readonly #codec: Codec;
  readonly #set: ReplicaSet;
  /** Calls that have no replica to go to. */
  readonly #waiting = new Set<() => void>();
  #openCalls = 0;
  #openBytes = 0;
  #turn = 0;
  #closed = false;

  constructor(name: string, targets: readonly string[], options: DialOptions) {
    this.#name = name;
    this.#settings = options.settings;
    this.#codec = new Codec(options);
    const security = readSecurity(options.settings);
    this.#set = new ReplicaSet(targets, { ...options, name, security, codec: this.#codec }, () =>
      this.#wake(),
    );
    this.port = portOf((method) => {
      const call = { method: `${name}.${method}` };
      return (request, callOptions = {}) => this.#call(call, request, callOptions);
    });
  }

  get replicas(): number {
    return this.#set.connected.filter(({ peer }) => !peer.isDraining).length;
  }

  get openCalls(): number {
    return this.#openCalls;
  }

  async askEach(method: string, request: unknown, options: CallOptions = {}): Promise<unknown[]> {
    const payload = await this.#codec.encode(request);
    const endings = await Promise.all(
      this.#set.connected.map(({ peer }) =>
        peer.outgoing.start({ method }, payload, options).catch(() => undefined),
      ),
    );
    return endings.flatMap((ending) =>
      ending?.started && !ending.failed ? [replyOf(ending, this.#codec)] : [],
    );
  }

  [Symbol.dispose](): void {
    this.#closed = true;
    this.#set[Symbol.dispose]();
    this.#wake();
  }

  async #call(call: { method: string }, request: unknown, options: AnyCallOptions): Promise<unknown> {
    const encoded = this.#codec.encode(request);
    const payload = encoded instanceof Promise ? await encoded : encoded;
    if (this.#openCalls >= this.#settings.clusterMaxCalls || this.#openBytes > this.#codec.maxBytes)
      throw this.#overloaded();
    this.#openCalls++;
    this.#openBytes += payload.length;
    try {
      const { affinity } = options;
      let refusals: Map<Replica, Refusal> | undefined;
      let giveUpAt: number | undefined;
      for (;;) {
        const seen = this.#set.connected;
        const chosen = this.#choose(refusals ? seen.filter((one) => !refusals?.has(one)) : seen, affinity);
        const replica = chosen instanceof Promise ? await chosen : chosen;
        if (!replica) {
          if (refusals?.values().some((refusal) => refusal === Refusal.OVERLOADED)) throw this.#overloaded();
          giveUpAt ??= Date.now() + this.#settings.clusterWaitSeconds * 1000;
          if (seen === this.#set.connected) await this.#changeOfReplicas(giveUpAt, options);
          continue;
        }
        const ending = await replica.peer.outgoing.start(call, payload, options);
        if (ending.started) {
          if (affinity !== undefined) replica.held.set(affinity, ending.holding || undefined);
          return replyOf(ending, this.#codec);
        }
        // Another replica would not have what this call's owner holds.
        if (ending.refusal === Refusal.OVERLOADED && affinity !== undefined) throw this.#overloaded();
        refusals = (refusals ?? new Map()).set(replica, ending.refusal);
      }
    } finally {
      this.#openCalls--;
      this.#openBytes -= payload.length;
    }
  }

  #choose(replicas: readonly Replica[], affinity: string | undefined): MaybePromise<Replica | undefined> {
    if (affinity === undefined) return leastBusy(replicas, this.#turn++);
    return replicas.length > 1
      ? (knownHolder(replicas, affinity) ?? locate(replicas, affinity))
      : replicas[0];
  }

  async #changeOfReplicas(giveUpAt: number, options: CallOptions): Promise<void> {
    throwIfStopped(options);
    if (this.#closed || Date.now() >= giveUpAt) {
      const details = { errorType: NEVER_STARTED, retryable: true };
      throw problemError("UNAVAILABLE", `no ${this.#name} service can be reached`, details);
    }
    const { promise, resolve } = Promise.withResolvers<void>();
    const timer = setTimeout(resolve, giveUpAt - Date.now());
    const unwatch = watchForStop(options, () => resolve());
    this.#waiting.add(resolve);
    await promise;
    this.#waiting.delete(resolve);
    clearTimeout(timer);
    unwatch?.();
  }

  #wake(): void {
    for (const wake of this.#waiting) wake();
  }

  #overloaded(): ProblemError {
    return problemError("OVERLOADED", `the ${this.#name} service has more calls than it can take`, {
      retryable: true,
      hint: "try again shortly",
    });
  }
}
