import { createHash } from "node:crypto";
import { Client, type ClientDuplexStream, type StatusObject } from "@grpc/grpc-js";
import { type Batch, LinkService } from "@millrace/proto/internal/v1/link";
import { LRUCache } from "lru-cache";
import type { LinkSettings } from "../link-settings.ts";
import { channelOptions } from "./channel-options.ts";
import { Peer, type PeerOptions } from "./peer.ts";
import type { Security } from "./security.ts";

export interface ReplicaOptions extends Pick<PeerOptions, "name" | "codec" | "log"> {
  readonly settings: LinkSettings;
  readonly security: Security;
}

export interface ReplicaEvents {
  onWelcome(): void;
  onClose(reason: string): void;
}

/** A key that is forgotten only has to be located again. */
const REMEMBERED_KEYS = 20_000;

/** One connection to one process, from the attempt until it ends. */
export class Replica {
  readonly peer: Peer;
  /** The affinities that it has said it holds. */
  readonly held = new LRUCache<string, true>({ maxSize: REMEMBERED_KEYS, sizeCalculation: () => 1 });
  /** It has left a question unanswered for so long that nobody should wait for it. */
  isSluggish = false;
  readonly #stream: ClientDuplexStream<Batch, Batch>;
  #id: string | undefined;

  constructor(address: string, hostName: string, options: ReplicaOptions, events: ReplicaEvents) {
    const { settings, security } = options;
    const client = new Client(address, security.channel, {
      ...channelOptions(settings.clusterSilenceSeconds),
      "grpc.ssl_target_name_override": settings.clusterServerName ?? hostName,
      "grpc.enable_http_proxy": 0,
      // Reconnecting and retrying are decided here, where it is known what a call may have done.
      "grpc.use_local_subchannel_pool": 1,
      "grpc.enable_retries": 0,
    });
    const { path, requestSerialize, responseDeserialize } = LinkService.exchange;
    const stream = client.makeBidiStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      security.introduction(),
    );
    const unwelcome = setTimeout(() => stream.cancel(), settings.clusterSilenceSeconds * 1000);
    this.#stream = stream;
    this.peer = new Peer(stream, {
      ...options,
      onWelcome: (id) => {
        clearTimeout(unwelcome);
        this.#id = id;
        // After the rest of the batch, which may say that the replica is draining.
        queueMicrotask(events.onWelcome);
      },
    });
    stream.on("data", (batch: Batch) => this.peer.receive(batch));
    // The status that follows says the same.
    stream.on("error", () => {});
    stream.on("status", ({ details }: StatusObject) => {
      clearTimeout(unwelcome);
      // The status can come before the last messages have been handed over.
      for (let batch = stream.read(); batch; batch = stream.read());
      this.peer.close();
      client.close();
      events.onClose(details);
    });
  }

  get isWelcomed(): boolean {
    return this.#id !== undefined;
  }

  /** Every caller ranks the replicas alike for a key, and a replica that comes or goes reorders no others. */
  rankFor(key: string): number {
    return createHash("sha256").update(`${this.#id} ${key}`).digest().readUIntBE(0, 6);
  }

  close(): void {
    this.#stream.cancel();
  }
}
