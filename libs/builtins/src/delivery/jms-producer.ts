import type { Consumer, Destination } from "@millrace/contracts";
import { defineService, type Frame, field, serviceError } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { ifFitting, optional, setting } from "../support/parameters.ts";
import { receivedMessages } from "./jms-consumer.ts";
import {
  correlationIdOf,
  destinationOf,
  destinationParameters,
  jmsMessageOf,
  messageFields,
  REPLY_PREFIX,
} from "./jms-message.ts";
import { publishMessages, takeMessage, triggeringEnvelope } from "./job-manager.ts";

const REPLY_QUEUES = Symbol("the named queues on which replies are due");

const outgoing = field.record("The message.", { fields: messageFields });
const sent = field.record("The message as it was sent, with its `JMSMessageID` and the other header fields.");
const useCSQ = field.boolean("There is no provider that could be down, so it changes nothing.", optional);
const timeout = field.integer("Milliseconds to wait for the reply.", { default: 0, min: 0 });
const JMSReplyMessage = field.record("The reply, or null if none came in time.", optional);

export const jmsProducerServices = [
  defineService({
    name: "pub.jms:send",
    summary: "Commits a message to a queue or a topic of this server.",
    notes:
      "On a queue it becomes a job of the first trigger that takes it, or else waits for a consumer. On a topic every trigger and subscriber gets it. No outside JMS provider is reached.",
    input: { ...destinationParameters, JMSMessage: outgoing, useCSQ },
    output: { JMSMessage: sent },
    async run(input, caller) {
      const message = jmsMessageOf(input.JMSMessage, destinationOf(input));
      await publishMessages(caller, [message]);
      return { JMSMessage: message.content };
    },
  }),
  defineService({
    name: "pub.jms:sendAndWait",
    summary: "Sends a request, and waits for its reply.",
    input: {
      ...destinationParameters,
      destinationNameReplyTo: setting("The queue for the reply. Without it, one for this request alone."),
      destinationTypeReplyTo: field.unsupported("A reply comes on a queue.", ["QUEUE"]),
      timeout,
      JMSMessage: outgoing,
      async: field.boolean("Leave the waiting to `pub.jms:waitForReply`.", { default: false }),
      useCSQ,
    },
    output: { JMSMessage: sent, JMSReplyMessage },
    async run(input, caller) {
      const message = jmsMessageOf(input.JMSMessage, destinationOf(input));
      const { content } = message;
      const id = correlationIdOf(content);
      if (input.destinationNameReplyTo) replyQueuesOf(caller).set(id, input.destinationNameReplyTo);
      const consumer = replyConsumer(caller, id);
      content.getRecord("header")?.set("JMSReplyTo", consumer.destination.name);
      await publishMessages(caller, [message]);
      if (input.async) return { JMSMessage: content };
      return {
        JMSMessage: content,
        JMSReplyMessage: (await takeMessage(caller, consumer, Date.now() + input.timeout)) ?? null,
      };
    },
  }),
  defineService({
    name: "pub.jms:waitForReply",
    summary: "Waits for the reply to a request that `pub.jms:sendAndWait` sent.",
    notes: "A reply on a named queue can be awaited only in the call that sent the request.",
    input: {
      correlationID: field.string("The request's `uuid` property, or else its `JMSMessageID`."),
      timeout,
    },
    output: { JMSReplyMessage },
    async run({ correlationID, timeout }, caller) {
      return {
        JMSReplyMessage:
          (await takeMessage(caller, replyConsumer(caller, correlationID), Date.now() + timeout)) ?? null,
      };
    },
  }),
  defineService({
    name: "pub.jms:reply",
    summary: "Replies to a request, on the queue that it names.",
    input: {
      JMSReplyMessage: outgoing,
      message: ifFitting(
        field.object(
          "`body/message` of a request from `pub.jms:receive`. Without it, the trigger's message.",
          optional,
        ),
      ),
    },
    output: { JMSReplyMessage: sent },
    async run(input, caller) {
      const request =
        receivedMessages.find(caller.execution, input.message)?.content ??
        triggeringEnvelope(caller) ??
        new DataRecord();
      const replyTo = request.getRecord("header")?.getString("JMSReplyTo");
      if (!replyTo) throw serviceError("there is no request with a JMSReplyTo to reply to");
      const message = jmsMessageOf(input.JMSReplyMessage, queueNamed(replyTo));
      message.content.getRecord("header")?.set("JMSCorrelationID", correlationIdOf(request));
      await publishMessages(caller, [message]);
      return { JMSReplyMessage: message.content };
    },
  }),
];

function queueNamed(destinationName: string): Destination {
  return destinationOf({ destinationName, destinationType: "QUEUE" });
}

function replyQueuesOf({ execution }: Frame): Map<string, string> {
  return execution.lifetime.keep(REPLY_QUEUES, () => new Map());
}

function replyConsumer(caller: Frame, id: string): Consumer {
  const shared = replyQueuesOf(caller).get(id);
  if (shared === undefined) return { destination: queueNamed(REPLY_PREFIX + id) };
  return { destination: queueNamed(shared), selector: `JMSCorrelationID = '${id.replaceAll("'", "''")}'` };
}
