import type { Socket } from "node:net";
import { type Log, problemError } from "@millrace/core";
import { Capability } from "@millrace/flow";
import type { Variables } from "@millrace/platform";
import type { Pool } from "tarn";
import { bounded } from "../network/bounded.ts";
import type { Network } from "../network/network.ts";
import type { ConnectorSettings } from "../settings.ts";
import { Connection, databaseFailure, lostTransaction } from "./connection.ts";
import type { Driver, Wire } from "./driver.ts";
import { parseTarget, type Target } from "./target.ts";

type PoolSettings = Pick<ConnectorSettings, "sqlPoolSize" | "transactionIdleSeconds">;

interface PoolParts {
  readonly network: Network;
  readonly log: Log;
  /** The process's, for the hosts of MILLRACE_DB_*. */
  readonly variables: Variables;
}

/** A transaction between two calls gives way to callers who wait for a connection, once it is this old. */
const GRACE_MS = 1000;

/** One worker's database connections. */
export class Pools implements AsyncDisposable {
  readonly size: number;
  readonly #settings: PoolSettings;
  readonly #network: Network;
  readonly #log: Log;
  readonly #configuredHosts: ReadonlySet<string>;
  readonly #pools = new Map<string, Pool<Wire>>();
  /** Since when each has waited, oldest first. */
  readonly #parked = new Map<Connection, number>();
  readonly #lent = new Set<Connection>();

  constructor(settings: PoolSettings, { network, log, variables }: PoolParts) {
    this.#log = log;
    this.size = settings.sqlPoolSize;
    this.#settings = settings;
    this.#network = network;
    this.#configuredHosts = configuredHosts(variables);
  }

  async borrow(target: Target, signal?: AbortSignal): Promise<Connection> {
    const [driver, tarn] = await Promise.all([target.loadDriver(), import("tarn")]);
    signal?.throwIfAborted();
    const pool = this.#pools.get(target.key) ?? this.#open(target, driver, tarn.Pool);
    const request = pool.acquire();
    const abort = (): void => request.abort();
    const makeRoom = setInterval(() => this.#makeRoom(pool, target), GRACE_MS / 10);
    signal?.addEventListener("abort", abort);
    try {
      const wire = await request.promise;
      const giveBack = (): void => {
        this.#lent.delete(connection);
        pool.release(wire);
      };
      const connection = new Connection({ wire, driver, target, network: this.#network, giveBack });
      this.#lent.add(connection);
      return connection;
    } catch (error) {
      signal?.throwIfAborted();
      throw error instanceof tarn.TimeoutError
        ? this.#exhausted(target)
        : databaseFailure(target.subject, error, driver);
    } finally {
      clearInterval(makeRoom);
      signal?.removeEventListener("abort", abort);
    }
  }

  /** Lets a transaction wait for its session's next call. Returns the function that ends the wait. */
  park(connection: Connection): () => void {
    const seconds = this.#settings.transactionIdleSeconds;
    const expire = (): void => this.#evict(connection, `its session made no call for ${seconds} s`);
    const timer = setTimeout(expire, seconds * 1000).unref();
    this.#parked.set(connection, performance.now());
    return () => {
      clearTimeout(timer);
      this.#parked.delete(connection);
    };
  }

  usage({ key }: Target): { busy: number; free: number } {
    const pool = this.#pools.get(key);
    return { busy: pool?.numUsed() ?? 0, free: pool?.numFree() ?? 0 };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const connection of this.#lent) connection.abandon("the worker stopped");
    await Promise.all([...this.#pools.values()].map((pool) => pool.destroy()));
  }

  #open(target: Target, driver: Driver, TarnPool: typeof Pool): Pool<Wire> {
    this.#forgetUnused();
    const { connectTimeoutMs } = this.#network;
    const pool = new TarnPool<Wire>({
      min: 0,
      max: this.size,
      create: () => this.#connect(target, driver),
      validate: (wire) => wire.isOpen,
      destroy: (wire) => wire.close(),
      propagateCreateError: true,
      createRetryIntervalMillis: 1,
      // Both are longer than connecting may take, so that its own error is the one that callers get.
      acquireTimeoutMillis: Math.ceil(connectTimeoutMs * 2),
      createTimeoutMillis: Math.ceil(connectTimeoutMs * 2),
    });
    this.#pools.set(target.key, pool);
    return pool;
  }

  async #connect(target: Target, driver: Driver): Promise<Wire> {
    const { host, port, subject } = target;
    const network = this.#network;
    const isExempt = target.configured || this.#configuredHosts.has(`${host}:${port}`);
    const dial = (): Promise<Socket> => network.dial({ host, port, ...(isExempt && { onBehalfOf: null }) });
    const socket = await dial();
    const bounds = { subject, timeoutMs: network.connectTimeoutMs, abandon: () => socket.destroy() };
    try {
      return await bounded(bounds, () => driver.connect(target, { network, socket, dial }));
    } catch (error) {
      socket.destroy();
      throw error;
    }
  }

  #makeRoom(pool: Pool<Wire>, { key }: Target): void {
    if (pool.numUsed() < this.size) return;
    const [oldest, since = 0] = [...this.#parked].find(([{ target }]) => target.key === key) ?? [];
    if (oldest && performance.now() - since >= GRACE_MS) {
      this.#evict(oldest, "it was idle while other calls waited for a connection");
    }
  }

  #evict(connection: Connection, reason: string): void {
    this.#parked.delete(connection);
    if (connection.isOpen) this.#log.warn({}, lostTransaction(connection.target, reason).message);
    connection.abandon(reason);
  }

  /** Flows can name any number of URLs and logins. */
  #forgetUnused(): void {
    for (const [key, pool] of this.#pools) {
      const users = pool.numUsed() + pool.numPendingAcquires() + pool.numPendingValidations();
      if (users + pool.numFree() + pool.numPendingCreates() > 0) continue;
      this.#pools.delete(key);
      void pool.destroy();
    }
  }

  #exhausted({ subject }: Target): Error {
    return problemError("SERVICE_FAILED", `${subject}: all ${this.size} connections stayed busy`, {
      errorType: "java.sql.SQLException",
      hint: "MILLRACE_SQL_POOL_SIZE sets this limit",
      retryable: true,
    });
  }
}

function configuredHosts(variables: Variables): Set<string> {
  const hosts = new Set<string>();
  for (const [name, url] of Object.entries(variables)) {
    if (!name.startsWith("MILLRACE_DB_") || !url) continue;
    try {
      const { host, port } = parseTarget(url);
      hosts.add(`${host}:${port}`);
    } catch {
      // The flows that use this alias are told what is wrong with it.
    }
  }
  return hosts;
}

export const poolsCapability = new Capability<Pools>("database connections");
