import { randomUUID } from "node:crypto";
import { CONSUMER_LEASE_SECONDS, type Consumer, type Jobs, jobsCapability } from "@millrace/contracts";
import { messageOf } from "@millrace/core";
import { defineService, type Frame, field, Handles } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import { optional, setting } from "../support/parameters.ts";
import { destinationOf, destinationParameters, integer } from "./jms-message.ts";
import { acknowledge, askJobs, borrowMessage, triggeringEnvelope } from "./job-manager.ts";

const RENEWAL_MS = (CONSUMER_LEASE_SECONDS * 1000) / 3;

interface OpenConsumer {
  readonly consumer: Consumer;
  readonly acknowledgesItself: boolean;
  /** The receipts of messages that the flow has yet to acknowledge. */
  readonly borrowed: string[];
}

const consumers = new Handles<OpenConsumer>("message consumer", "javax.jms.MessageConsumer");
export const receivedMessages = new Handles<{ content: DataRecord; from: OpenConsumer }>(
  "message",
  "javax.jms.Message",
);

export const jmsConsumerServices = [
  defineService({
    name: "pub.jms:createConsumer",
    summary: "Opens a consumer of a queue or a topic, which lasts until the top-level call ends.",
    input: {
      ...destinationParameters,
      acknowledgmentMode: field.choice(
        "With `CLIENT_ACKNOWLEDGE`, a message that the call does not acknowledge is delivered again.",
        ["AUTO_ACKNOWLEDGE", "CLIENT_ACKNOWLEDGE", "DUPS_OK_ACKNOWLEDGE"],
        { default: "AUTO_ACKNOWLEDGE" },
      ),
      messageSelector: setting("A condition on the header and the properties: `region = 'EU'`."),
      durableSubscriberName: setting("For a topic: keep its messages under this name between calls."),
      noLocal: field.unsupported("Every message is local.", ["false"]),
    },
    output: { consumer: field.object("For `pub.jms:receive`.") },
    async run(input, caller) {
      const { messageSelector: selector, durableSubscriberName: name } = input;
      const subscription = { subscription: name ?? randomUUID(), durable: name !== undefined };
      const consumer: Consumer = { destination: destinationOf(input), selector, ...subscription };
      await askJobs(caller, (jobs, options) => jobs.subscribe(consumer, options));
      const open: OpenConsumer = {
        consumer,
        acknowledgesItself: input.acknowledgmentMode !== "CLIENT_ACKNOWLEDGE",
        borrowed: [],
      };
      const renewal = setInterval(() => void upkeep(caller, open, "renewed"), RENEWAL_MS).unref();
      const close = (): Promise<void> => {
        clearInterval(renewal);
        return upkeep(caller, open, "returned");
      };
      return { consumer: consumers.hold(caller.execution.lifetime, open, close) };
    },
  }),
  defineService({
    name: "pub.jms:receive",
    summary: "Takes the next message for a consumer.",
    input: {
      consumer: field.object("From `pub.jms:createConsumer`."),
      timeout: field.integer("Milliseconds to wait for one.", { default: 0, min: 0 }),
    },
    output: { JMSMessage: field.record("The message, or null if none came in time.") },
    async run({ consumer, timeout }, caller) {
      const { execution } = caller;
      const from = consumers.get(execution, consumer);
      const delivery = await borrowMessage(caller, from.consumer, Date.now() + timeout);
      if (!delivery) return { JMSMessage: null };
      const { content, receipt, deliveries } = delivery;
      if (from.acknowledgesItself) await acknowledge(caller, [receipt]);
      else from.borrowed.push(receipt);
      content.getRecord("header")?.set("JMSRedelivered", deliveries > 1);
      content.getRecord("properties")?.set("JMSXDeliveryCount", integer(deliveries));
      content.getRecord("body")?.set(
        "message",
        receivedMessages.hold(execution.lifetime, { content, from }, () => {}),
      );
      return { JMSMessage: content };
    },
  }),
  defineService({
    name: "pub.jms:acknowledge",
    summary: "Acknowledges every message that a message's consumer has received so far.",
    notes: "A trigger's message is a job, and needs no acknowledgment.",
    input: { message: field.object("`body/message` of a received message.", optional) },
    output: {},
    async run({ message }, caller) {
      if (message === undefined && triggeringEnvelope(caller)) return;
      const { borrowed } = receivedMessages.get(caller.execution, message).from;
      await acknowledge(caller, borrowed);
      borrowed.length = 0;
    },
  }),
];

/** Keeps a consumer's loans and passing subscription alive, or gives them up. Both run out by themselves. */
async function upkeep(
  caller: Frame,
  { consumer, borrowed }: OpenConsumer,
  as: "renewed" | "returned",
): Promise<void> {
  const jobs: Jobs = caller.need(jobsCapability);
  try {
    if (borrowed.length > 0) await jobs.settle({ receipts: borrowed, as });
    if (consumer.destination.kind === "topic" && !consumer.durable)
      await jobs.subscribe({ ...consumer, close: as === "returned" });
  } catch (error) {
    caller.execution.environment.log.warn(
      { reason: messageOf(error) },
      "could not look after a JMS consumer",
    );
  }
}
