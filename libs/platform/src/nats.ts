import { setTimeout as sleep } from "node:timers/promises";
import { type Log, messageOf } from "@millrace/core";
import { connect, type NatsConnection, type NodeConnectionOptions } from "@nats-io/transport-node";
import { type Bus, type BusListener, guardListener } from "./bus.ts";
import { decodeCredential, parseServerUrl } from "./server-url.ts";

export * from "./bus.ts";

const RETRY_MS = 500;

/** The client's options for `nats://user:password@host:4222`, `nats://token@host`, or several with commas. */
export function natsOptions(urls: string): NodeConnectionOptions {
  const servers = urls
    .split(",")
    .map((url) => (url.includes("://") ? url.trim() : `nats://${url.trim()}`))
    .map((url) => parseServerUrl(url, "NATS", "nats://user:password@host:4222"));
  const login = servers.find(({ username }) => username);
  const [user, pass] = [login?.username ?? "", login?.password ?? ""].map(decodeCredential);
  return {
    servers: servers.map(({ host }) => host),
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(servers.some(({ protocol }) => protocol === "tls:") ? { tls: {} } : {}),
    maxReconnectAttempts: -1,
    reconnectTimeWait: RETRY_MS,
    ignoreAuthErrorAbort: true,
    pingInterval: 10_000,
    timeout: 3000,
  };
}

/** Waits for one attempt to connect. If NATS is down, the bus goes on trying in the background. */
export async function openNats(urls: string, log: Log): Promise<NatsBus> {
  const bus = new NatsBus(natsOptions(urls), log);
  await bus.firstAttempt;
  return bus;
}

interface Subscription {
  readonly subject: string;
  readonly listener: BusListener;
  active?: { unsubscribe(): void };
}

export class NatsBus implements Bus, AsyncDisposable {
  readonly firstAttempt: Promise<void>;
  readonly #log: Log;
  readonly #subscriptions = new Set<Subscription>();
  readonly #connectListeners = new Set<(connection: NatsConnection) => void>();
  readonly #closing = new AbortController();
  #connection: NatsConnection | undefined;
  #connected = false;

  constructor(options: NodeConnectionOptions, log: Log) {
    const attempted = Promise.withResolvers<void>();
    this.firstAttempt = attempted.promise;
    this.#log = log;
    void this.#stayConnected(options, attempted.resolve);
  }

  /** For JetStream and headers. Undefined while NATS cannot be reached. */
  get connection(): NatsConnection | undefined {
    return this.#connected ? this.#connection : undefined;
  }

  /** Calls now if connected, and after each reconnection, when the server may have lost its streams. */
  onConnect(listener: (connection: NatsConnection) => void): () => void {
    this.#connectListeners.add(listener);
    if (this.connection) listener(this.connection);
    return () => void this.#connectListeners.delete(listener);
  }

  publish(subject: string, payload?: Uint8Array | string): void {
    try {
      this.connection?.publish(subject, payload);
    } catch (error) {
      this.#log.warn({ subject, reason: messageOf(error) }, "could not publish to NATS");
    }
  }

  subscribe(subject: string, listener: BusListener): () => void {
    const subscription: Subscription = { subject, listener: guardListener(listener, this.#log) };
    this.#subscriptions.add(subscription);
    this.#attach(subscription);
    return () => {
      this.#subscriptions.delete(subscription);
      subscription.active?.unsubscribe();
    };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#closing.abort();
    const flushed = this.connection?.flush().catch(() => {});
    await Promise.race([flushed, sleep(1000, undefined, { ref: false })]);
    await this.#connection?.close();
  }

  #attach(subscription: Subscription): void {
    if (!this.#connection || this.#connection.isClosed()) return;
    subscription.active = this.#connection.subscribe(subscription.subject, {
      callback: (error, message) =>
        error ? undefined : subscription.listener(message.data, message.subject),
    });
  }

  /** The client reconnects by itself, but only once it has been connected, and not after a protocol error. */
  async #stayConnected(options: NodeConnectionOptions, attempted: () => void): Promise<void> {
    const { signal } = this.#closing;
    for (let attempt = 1; !signal.aborted; attempt++) {
      try {
        const connection = await connect(options);
        if (signal.aborted) return await connection.close();
        this.#connection = connection;
        for (const subscription of this.#subscriptions) this.#attach(subscription);
        this.#announce(connection);
        attempted();
        await this.#follow(connection);
      } catch (error) {
        const facts = { servers: options.servers, reason: messageOf(error) };
        this.#log[attempt === 1 ? "warn" : "debug"](facts, "NATS cannot be reached; still trying");
        attempted();
      }
      this.#connected = false;
      await sleep(RETRY_MS, undefined, { signal }).catch(() => {});
    }
  }

  async #follow(connection: NatsConnection): Promise<void> {
    for await (const { type } of connection.status()) {
      if (type === "disconnect" && !this.#closing.signal.aborted) {
        this.#connected = false;
        this.#log.warn({}, "lost the connection to NATS; reconnecting");
      } else if (type === "reconnect") {
        this.#log.info({ server: connection.getServer() }, "reconnected to NATS");
        this.#announce(connection);
      }
    }
  }

  #announce(connection: NatsConnection): void {
    this.#connected = true;
    for (const listener of this.#connectListeners) listener(connection);
  }
}
