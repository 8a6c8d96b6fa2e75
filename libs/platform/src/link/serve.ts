import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Server, type ServerDuplexStream, status } from "@grpc/grpc-js";
import type { Holdings } from "@millrace/contracts";
import { type Log, problemError } from "@millrace/core";
import { type Batch, type Call, LinkService, Refusal, Signal } from "@millrace/proto/internal/v1/link";
import { type GrpcListener, listenGrpc } from "../grpc-listener.ts";
import type { LinkSettings } from "../link-settings.ts";
import { methodOf, type PortMethod } from "../port.ts";
import { channelOptions } from "./channel-options.ts";
import { Codec, type CodecOptions } from "./codec.ts";
import { NO_PAYLOAD, signalFrame } from "./outbox.ts";
import { type Host, Peer } from "./peer.ts";
import { readSecurity, type Security } from "./security.ts";

/** A call that does nothing. Its answer, like any, says whether the replica holds its affinity. */
export const LOCATE = "link.locate";

export interface ServeOptions extends CodecOptions {
  readonly host: string;
  readonly port: number;
  readonly settings: LinkSettings;
  readonly log: Log;
  readonly holdings?: Holdings;
}

export interface PortServer extends AsyncDisposable {
  readonly port: number;
  readonly running: number;
  /** Sends callers elsewhere, lets what is running finish for up to this long, and closes. */
  drain(seconds: number): Promise<void>;
}

/** Offers ports, by name, to the services that dial them. */
export async function servePorts(
  ports: Readonly<Record<string, object>>,
  options: ServeOptions,
): Promise<PortServer> {
  const server = new LinkServer(ports, options);
  await server.listen();
  return server;
}

type Stream = ServerDuplexStream<Batch, Batch>;

const IDLE_POLL_MS = 20;
/** For the last answers to reach callers that are slow to read. */
const PARTING_MS = 5000;

class LinkServer implements PortServer, Host {
  readonly #ports: ReadonlyMap<string, object>;
  readonly #options: ServeOptions;
  readonly #security: Security;
  readonly #codec: Codec;
  readonly #replica = randomUUID();
  readonly #peers = new Map<Peer, Stream>();
  readonly #methods = new Map<string, PortMethod>();
  #listener: GrpcListener | undefined;
  #drained: Promise<void> | undefined;

  constructor(ports: Readonly<Record<string, object>>, options: ServeOptions) {
    this.#ports = new Map(Object.entries(ports));
    this.#options = options;
    this.#security = readSecurity(options.settings);
    this.#codec = new Codec(options);
  }

  get port(): number {
    return this.#listener?.port ?? 0;
  }

  get running(): number {
    let running = 0;
    for (const peer of this.#peers.keys()) running += peer.running;
    return running;
  }

  async listen(): Promise<void> {
    const server = new Server(channelOptions(this.#options.settings.clusterSilenceSeconds));
    server.addService(LinkService, { exchange: (stream: Stream) => this.#accept(stream) });
    this.#listener = await listenGrpc(this.#options, () => ({ server, credentials: this.#security.server }));
  }

  admit({ method }: Call, request: unknown): PortMethod | Refusal {
    if (method === LOCATE) return () => undefined;
    const { holdings, settings } = this.#options;
    // Refusing the later half of a piece of work would waste the first.
    if (!holdings?.continues(request)) {
      if (this.#drained) return Refusal.DRAINING;
      if (this.running > settings.clusterMaxCalls) return Refusal.OVERLOADED;
    }
    return this.#methods.get(method) ?? this.#find(method);
  }

  holds(affinity: string): boolean {
    return this.#options.holdings?.holds(affinity) ?? false;
  }

  drain(seconds: number): Promise<void> {
    this.#drained ??= this.#drain(Date.now() + seconds * 1000);
    return this.#drained;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.drain(0);
  }

  #accept(stream: Stream): void {
    const { log } = this.#options;
    if (!this.#security.accepts(stream.metadata)) {
      log.warn({ from: stream.getPeer() }, "refused a caller without the cluster secret");
      stream.emit("error", {
        code: status.UNAUTHENTICATED,
        details: "the cluster secret is missing or wrong",
      });
      return;
    }
    const peer = new Peer(stream, { name: "caller", codec: this.#codec, log, host: this });
    this.#peers.set(peer, stream);
    stream.on("data", (batch: Batch) => peer.receive(batch));
    stream.on("end", () => this.#part(peer));
    stream.on("close", () => this.#part(peer));
    const welcome = { $case: "welcome", value: { replica: this.#replica } } as const;
    peer.outbox.add({ id: 0, payload: NO_PAYLOAD, kind: welcome });
    if (this.#drained) peer.outbox.add(signalFrame(Signal.DRAINING));
  }

  #part(peer: Peer): void {
    peer.close();
    this.#peers.get(peer)?.end();
    this.#peers.delete(peer);
  }

  #find(name: string): PortMethod {
    const [portName = "", methodName = ""] = name.split(".");
    const port = this.#ports.get(portName);
    const method = port && methodOf(port, methodName);
    if (!method) {
      throw problemError("UNSUPPORTED", `this service has no ${name}`, {
        hint: "the address may be that of another role, or of another version",
      });
    }
    this.#methods.set(name, method);
    return method;
  }

  async #drain(deadline: number): Promise<void> {
    const { holdings, log } = this.#options;
    for (const peer of this.#peers.keys()) peer.outbox.add(signalFrame(Signal.DRAINING));
    while ((this.running > 0 || holdings?.isBusy()) && Date.now() < deadline) await sleep(IDLE_POLL_MS);
    if (this.running > 0) log.warn({ calls: this.running }, "stopping calls that did not finish in time");
    for (const peer of this.#peers.keys()) {
      if (peer.running > 0) this.#part(peer);
      else void peer.sayGoodbye().then(() => this.#part(peer));
    }
    await this.#listener?.close(PARTING_MS);
  }
}
