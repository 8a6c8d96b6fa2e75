import { randomUUID } from "node:crypto";
import { catalogCapability, jobsCapability, type Message } from "@millrace/contracts";
import { didYouMean } from "@millrace/core";
import { defineService, type Frame, field, type InputOf, serviceError } from "@millrace/flow";
import { triggersIn } from "@millrace/packages";
import { DataRecord, deepCopy } from "@millrace/values";
import { ifFitting, optional, setting, withoutNulls } from "../support/parameters.ts";
import { publishMessages, takeMessage, triggeringEnvelope } from "./job-manager.ts";

/** How long a reply is kept for a request that set no time. */
const REPLY_KEPT_MS = 86_400_000;
const DELAYED = Symbol("documents to publish once the call has succeeded");

const published = {
  documentTypeName: field.string("The document's type, which triggers subscribe to."),
  document: field.record("The document. It is not validated."),
};
const local = ifFitting(
  field.boolean("Gives `status`. Every document reaches the triggers of all replicas.", optional),
);
const delayUntilServiceSuccess = field.boolean("Publish only once the top-level service has succeeded.", {
  default: false,
});
const receivedDocument = field.record("The reply, or null if none came in time.", optional);

/** A request's tag says all that either side must know of it, so any replica can reply or wait. */
interface Request {
  readonly deadline: number;
  readonly replyType: string;
}

export const publishServices = [
  defineService({
    name: "pub.publish:publish",
    summary: "Commits a job for each trigger that subscribes to a document.",
    notes: "A document that no trigger subscribes to is dropped.",
    input: { ...published, local, delayUntilServiceSuccess },
    output: {
      status: field.string("For a local publish that is not delayed: `success` or `noSubscriber`.", optional),
    },
    async run(input, caller) {
      const message = messageOf(input, caller);
      if (input.delayUntilServiceSuccess) publishAtEnd(caller, message);
      else {
        const recipients = await publishMessages(caller, [message]);
        if (input.local) return { status: recipients > 0 ? "success" : "noSubscriber" };
      }
      return {};
    },
  }),
  defineService({
    name: "pub.publish:publishAndWait",
    summary: "Publishes a request, and waits for the first reply.",
    notes: "If no trigger subscribes, nobody can reply, so it returns at once.",
    input: {
      ...published,
      receiveDocumentTypeName: setting("The type of reply to wait for. Without it, any."),
      local,
      waitTime: field.integer("Milliseconds to wait. Without it, there is no limit.", optional),
      async: field.boolean("Return a `tag` for `pub.publish:waitForReply` in place of waiting.", {
        default: false,
      }),
    },
    output: {
      receivedDocument,
      tag: field.string("With `async`: names the request.", optional),
      status: field.string("For a local publish: `success`, `requestTimedOut` or `noSubscriber`.", optional),
    },
    async run(input, caller) {
      const { waitTime = -1, receiveDocumentTypeName = "" } = input;
      const tag = [randomUUID(), waitTime < 0 ? "" : Date.now() + waitTime, receiveDocumentTypeName].join(
        "/",
      );
      const recipients = await publishMessages(caller, [messageOf(input, caller, tag)]);
      const reply = input.async ? undefined : recipients > 0 ? await awaitReply(caller, tag) : null;
      const status = recipients === 0 ? "noSubscriber" : reply === null ? "requestTimedOut" : "success";
      return {
        receivedDocument: reply,
        tag: input.async ? tag : undefined,
        status: input.local ? status : undefined,
      };
    },
  }),
  defineService({
    name: "pub.publish:waitForReply",
    summary: "Waits for the reply to a request, for what is left of its `waitTime`.",
    input: { tag: field.string("From `pub.publish:publishAndWait`.") },
    output: { receivedDocument },
    run: async ({ tag }, caller) => ({ receivedDocument: await awaitReply(caller, tag) }),
  }),
  defineService({
    name: "pub.publish:reply",
    summary: "Replies to a request.",
    notes: "A reply that nobody waits for is dropped.",
    input: {
      receivedDocumentEnvelope: field.record(
        "The request's `_env`. Without it, that of the trigger's document.",
        optional,
      ),
      ...published,
      delayUntilServiceSuccess,
    },
    output: {},
    async run(input, caller) {
      const tag = (
        input.receivedDocumentEnvelope?.size ? input.receivedDocumentEnvelope : triggeringEnvelope(caller)
      )?.getString("tag");
      const message = messageOf(input, caller, tag);
      if (!input.receivedDocumentEnvelope && !triggeringEnvelope(caller)) {
        throw serviceError(
          "there is no request to reply to: no trigger runs this call, and receivedDocumentEnvelope is missing",
        );
      }
      const request = requestOf(tag ?? "");
      if (!tag || !request || !["", input.documentTypeName].includes(request.replyType)) return;
      const ttlSeconds = Math.min(request.deadline - Date.now(), REPLY_KEPT_MS) / 1000;
      const reply: Message = { ...message, destination: { kind: "reply", name: tag }, ttlSeconds };
      if (input.delayUntilServiceSuccess) publishAtEnd(caller, reply);
      else await publishMessages(caller, [reply]);
    },
  }),
  defineService({
    name: "pub.publish:getRedeliveryCount",
    summary: "Tells how often a trigger's service was started for this document before.",
    input: {},
    output: { redeliveryCount: field.integer("Earlier attempts.") },
    examples: [{ input: {}, output: { redeliveryCount: "0" } }],
    run: (_input, { execution }) => ({ redeliveryCount: execution.retries?.count ?? 0 }),
  }),
  defineService({
    name: "pub.publish:syncToProvider",
    summary: "Tells which document types exist. There is no provider to copy them to.",
    input: { documentTypes: field.stringList("Their names.") },
    output: {
      successfulPDTs: field.stringList("Those that exist."),
      unsuccessfulPDTs: field.stringList("The others, if any.", optional),
    },
    run({ documentTypes }, { execution: { environment } }) {
      const exists = (name: string): string => (environment.namespace.record(name) ? "known" : "unknown");
      const { known = [], unknown } = Object.groupBy(withoutNulls(documentTypes), exists);
      return { successfulPDTs: known, unsuccessfulPDTs: unknown };
    },
  }),
];

function messageOf(
  { documentTypeName: name, document }: InputOf<typeof published>,
  caller: Frame,
  tag?: string,
): Message {
  caller.need(jobsCapability);
  requireType(name, caller);
  const id = randomUUID();
  // A document that is passed on must not keep the tag of the request that it came as.
  const envelope = document.getRecord("_env")?.copy() ?? new DataRecord();
  envelope.delete("tag");
  const now = new Date();
  const trackId = envelope.get("trackId") ?? id;
  envelope.merge(
    DataRecord.of({
      uuid: id,
      trackId,
      tag,
      pubId: caller.execution.caller.user,
      enqueueTime: now,
      recvTime: now,
    }),
  );
  return { id, destination: { kind: "document", name }, content: document.copy().set("_env", envelope) };
}

/** A misspelt name would otherwise drop every document in silence. */
function requireType(name: string, caller: Frame): void {
  const catalog = caller.need(catalogCapability);
  if (catalog.record(name)) return;
  if (triggersIn(catalog).some(({ rules }) => rules.some(({ source }) => source.name === name))) return;
  const hint = didYouMean(name, catalog.nodeNames());
  throw serviceError(`there is no document type named "${name}"${hint ? `; ${hint}` : ""}`);
}

function publishAtEnd(caller: Frame, message: Message): void {
  const { lifetime } = caller.execution;
  const delayed = lifetime.keep(DELAYED, () => {
    const messages: Message[] = [];
    lifetime.atVeryEnd(async ({ failed }) => void (failed || (await publishMessages(caller, messages))));
    return messages;
  });
  delayed.push({ ...message, content: deepCopy(message.content) });
}

function requestOf(tag: string): Request | undefined {
  const [, deadline, replyType] = /^[\da-f-]{36}\/(\d*)\/(\S*)$/.exec(tag) ?? [];
  return replyType === undefined
    ? undefined
    : { deadline: Number(deadline || Number.POSITIVE_INFINITY), replyType };
}

async function awaitReply(caller: Frame, tag: string): Promise<DataRecord | null> {
  const request = requestOf(tag);
  if (!request) throw serviceError("tag is not one that pub.publish:publishAndWait gave");
  return (await takeMessage(caller, { destination: { kind: "reply", name: tag } }, request.deadline)) ?? null;
}
