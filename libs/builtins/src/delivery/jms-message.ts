import { randomUUID } from "node:crypto";
import type { Destination, Message } from "@millrace/contracts";
import { field, type InputOf, serviceError } from "@millrace/flow";
import { DataRecord, JavaNumber } from "@millrace/values";
import { optional, readParameters, setting } from "../support/parameters.ts";

/** Begins the name of a queue that exists for the reply to one request. */
export const REPLY_PREFIX = "reply:";
/** A reply that nobody takes is kept this long. */
const REPLY_KEPT_MS = 3_600_000;
const MAX_TTL_MS = 1e12;
const MAX_NAME_LENGTH = 250;

export const destinationParameters = {
  connectionAliasName: setting("All aliases lead to this server's own queues and topics."),
  destinationName: field.string("The queue or topic. It exists by being named."),
  destinationType: field.choice("Which of the two.", ["QUEUE", "TOPIC"], { default: "QUEUE" }),
};

const headerParameters = {
  deliveryMode: field.choice("Either way the message is committed.", ["PERSISTENT", "NON_PERSISTENT"], {
    default: "PERSISTENT",
  }),
  priority: field.integer("A consumer gets higher ones first.", { default: 4, min: 0, max: 9 }),
  timeToLive: field.integer("Milliseconds, or 0 for no limit.", { default: 0, min: 0 }),
  replyTo: setting("The queue for a reply."),
  JMSType: setting("A kind of message, for selectors."),
  JMSCorrelationID: setting("Links it to another message."),
};

export const messageFields = {
  header: field.record("How it is to be sent.", { optional: true, fields: headerParameters }),
  properties: field.record("Values that selectors can test.", optional),
  body: field.record("`string`, `bytes`, `object` or `data`.", optional),
};

export function destinationOf({
  destinationName: name,
  destinationType,
}: Pick<InputOf<typeof destinationParameters>, "destinationName" | "destinationType">): Destination {
  if (name === "" || name.length > MAX_NAME_LENGTH || /\p{Cc}/u.test(name)) {
    throw serviceError(
      `the name of a destination must have 1 to ${MAX_NAME_LENGTH} printable characters`,
      "javax.jms.InvalidDestinationException",
    );
  }
  return {
    kind: name.startsWith(REPLY_PREFIX) ? "reply" : destinationType === "TOPIC" ? "topic" : "queue",
    name,
  };
}

/** A JMSMessage as its recipients get it, with the header that a provider fills in. */
export function jmsMessageOf(given: DataRecord, destination: Destination): Message {
  const settings = readParameters(headerParameters, given.getRecord("header"), "JMSMessage/header");
  const { deliveryMode, priority, timeToLive, replyTo, JMSType, JMSCorrelationID } = settings;
  const id = randomUUID();
  const now = Date.now();
  const header = DataRecord.of({
    JMSCorrelationID,
    JMSDeliveryMode: integer(deliveryMode === "PERSISTENT" ? 2 : 1),
    JMSDestination: destination.name,
    JMSExpiration: JavaNumber.long(timeToLive && now + timeToLive),
    JMSMessageID: `ID:${id}`,
    JMSPriority: integer(priority),
    JMSRedelivered: false,
    JMSReplyTo: replyTo,
    JMSTimestamp: JavaNumber.long(now),
    JMSType,
  });
  const body = given.getRecord("body")?.copy() ?? new DataRecord();
  // It is the handle of a message that was received, and means nothing to the next recipient.
  body.delete("message");
  const properties = given.getRecord("properties")?.copy() ?? new DataRecord();
  const ttlMs =
    Math.min(timeToLive, MAX_TTL_MS) || (destination.kind === "reply" ? REPLY_KEPT_MS : undefined);
  return {
    id,
    destination,
    priority,
    ttlSeconds: ttlMs && ttlMs / 1000,
    content: DataRecord.of({ header, properties, body }),
  };
}

/** What a reply to this message carries as its JMSCorrelationID. */
export function correlationIdOf(request: DataRecord): string {
  return (
    request.getRecord("properties")?.getString("uuid") ||
    (request.getRecord("header")?.getString("JMSMessageID") ?? "")
  );
}

export function integer(value: number): JavaNumber {
  return new JavaNumber("Integer", String(value));
}
