import type { Caller } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import type { CallOptions } from "./call.ts";

/** A document type, a JMS queue or topic, or the tag of a request that awaits its reply. */
export interface Destination {
  readonly kind: "document" | "queue" | "topic" | "reply";
  readonly name: string;
}

export interface Message {
  /** A UUID. Publishing the same id again reaches no trigger twice. */
  readonly id: string;
  readonly destination: Destination;
  /** A document with its `_env`, or a JMSMessage. */
  readonly content: DataRecord;
  readonly ttlSeconds?: number;
  /** From 0 to 9. A consumer gets higher ones first. */
  readonly priority?: number;
}

/** Who takes messages on demand, rather than through a trigger. */
export interface Consumer {
  readonly destination: Destination;
  /** A JMS message selector. */
  readonly selector?: string;
  /** For a topic: the name under which messages are kept for this consumer. */
  readonly subscription?: string;
  /** The subscription outlives its consumer. */
  readonly durable?: boolean;
}

export interface Delivery {
  /** Names this delivery to `settle`. */
  readonly receipt: string;
  readonly content: DataRecord;
  /** Counts from 1. */
  readonly deliveries: number;
}

/** How long a delivery stays with its consumer, and a passing subscription lives, unless it is renewed. */
export const CONSUMER_LEASE_SECONDS = 30;

export interface Messaging {
  /** Commits the messages and every job that they cause, or nothing. Answers with the number of recipients. */
  publish(
    publication: { readonly caller: Caller; readonly messages: readonly Message[] },
    options?: CallOptions,
  ): Promise<{ readonly recipients: number }>;
  /** Opens or renews a topic's subscription, or closes it. For any consumer, checks the selector. */
  subscribe(consumer: Consumer & { readonly close?: boolean }, options?: CallOptions): Promise<void>;
  /** Lends the next message to the consumer. It is delivered again unless it is acknowledged. */
  receive(
    request: Consumer & { readonly waitMs: number },
    options?: CallOptions,
  ): Promise<{ readonly delivery?: Delivery }>;
  settle(
    request: { readonly receipts: readonly string[]; readonly as: "acknowledged" | "returned" | "renewed" },
    options?: CallOptions,
  ): Promise<void>;
}
