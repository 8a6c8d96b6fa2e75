import type { Invocation } from "@millrace/contracts";
import { derivedUuid } from "@millrace/contracts";
import { messageOf, type Problem, problemOf } from "@millrace/core";
import { formatTraceparent, inSpan, parseTraceparent } from "@millrace/platform";
import type { NatsBus } from "@millrace/platform/nats";
import { DataRecord } from "@millrace/values";
import type { ConsumerMessages, JsMsg } from "@nats-io/jetstream";
import { Match } from "@nats-io/transport-node";
import type { Acceptor } from "../acceptor.ts";
import { Chore } from "../chore.ts";
import type { JobContext } from "../context.ts";
import { newTid } from "../ids.ts";
import { addListener, DONE_SUBJECT, rejectJob } from "../store/change.ts";
import { insertJobs } from "../store/insert.ts";
import type { NewJob } from "../store/job.ts";
import { illegalRequest, isRepeatOf, keyReused, type TransactionManager } from "../transactions.ts";
import { openSubmissions, SUBMIT_PREFIX } from "./stream.ts";

const CHECK_MS = 1000;
const REDELIVERY_MS = 1000;
/** Submissions in the hands of this replica. The consumer's limit of unacknowledged ones bounds the rest. */
const PREFETCH = 256;

type Content = Pick<JsMsg, "subject" | "data"> & Partial<Pick<JsMsg, "headers">>;

export interface IntakeParts {
  readonly acceptor: Acceptor;
  readonly transactions: TransactionManager;
  readonly announcer: Chore;
}

/** Turns messages on millrace.jobs.submit.> into jobs. A message is acknowledged only after its commit. */
export class NatsIntake implements AsyncDisposable {
  /** Resolves after the first try to make the stream. Until that exists, a plain publish goes nowhere. */
  readonly started: Promise<void>;
  readonly #context: JobContext;
  readonly #parts: IntakeParts;
  readonly #listening: Chore;
  readonly #stopFollowing: () => void;
  readonly #taking = new Set<Promise<void>>();
  #messages: ConsumerMessages | undefined;
  #isStale = true;

  constructor(context: JobContext, nats: NatsBus, parts: IntakeParts) {
    const tried = Promise.withResolvers<void>();
    this.started = tried.promise;
    this.#context = context;
    this.#parts = parts;
    this.#listening = new Chore("take jobs from NATS", CHECK_MS, context.log, () =>
      this.#listen(nats).finally(tried.resolve),
    );
    // The server may have come back without its streams.
    this.#stopFollowing = nats.onConnect(() => {
      this.#isStale = true;
      this.#listening.wake();
    });
    this.#listening.wake();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#stopFollowing();
    await this.#listening[Symbol.asyncDispose]();
    this.#messages?.stop();
    await Promise.all(this.#taking);
  }

  async #listen({ connection }: NatsBus): Promise<void> {
    if (!connection || (this.#messages && !this.#isStale)) return;
    this.#messages?.stop();
    this.#messages = undefined;
    this.#isStale = false;
    const consumer = await openSubmissions(connection, this.#context.settings.natsReplicas);
    const messages = await consumer.consume({
      max_messages: PREFETCH,
      abort_on_missing_resource: true,
      callback: (message) => {
        const taking = this.#take(message).finally(() => this.#taking.delete(taking));
        this.#taking.add(taking);
      },
    });
    this.#messages = messages;
    void messages.closed().then(() => {
      if (this.#messages === messages) this.#messages = undefined;
    });
  }

  async #take(message: JsMsg): Promise<void> {
    const isCommitted = await this.#commitTraced(message)
      .catch((error: unknown) => this.#giveUp(message, error))
      .then(
        () => true,
        (error: unknown) =>
          this.#context.log.debug({ reason: messageOf(error) }, "a job from NATS must wait for the store"),
      );
    try {
      if (isCommitted) message.ack();
      else message.nak(REDELIVERY_MS);
    } catch {
      // The connection has closed. The message will come again, and its key will give it away.
    }
  }

  async #commitTraced(message: JsMsg): Promise<void> {
    const caller = parseTraceparent(headerOf(message, "traceparent"));
    const parent = caller && formatTraceparent(caller);
    const span = this.#context.telemetry.tracer.enter("process millrace.jobs.submit", parent, {
      kind: "consumer",
    });
    await inSpan(span, () => this.#commit(message, span?.traceparent ?? parent));
  }

  /** What fails now would fail at every delivery. The body is kept without the headers, which may be the cause. */
  async #giveUp(message: JsMsg, error: unknown): Promise<void> {
    if (problemOf(error).retryable) throw error;
    const { subject, data } = message;
    const tid = newTid();
    const job = this.#parts.acceptor.jobFor(
      invocationOf({ subject, data }, this.#context.settings.natsUser),
      {
        tid,
        key: ownKeyOf(message),
        listeners: [`${DONE_SUBJECT}.${tid}`],
      },
    );
    const refusal = illegalRequest("BAD_INPUT", `the message cannot become a job: ${messageOf(error)}`);
    await this.#reject(job, refusal.problem);
  }

  async #commit(message: JsMsg, traceparent: string | undefined): Promise<void> {
    const { acceptor, transactions, announcer } = this.#parts;
    const invocation = invocationOf(message, this.#context.settings.natsUser);
    const id = headerOf(message, "Nats-Msg-Id");
    const ownKey = ownKeyOf(message);
    const key = id ? derivedUuid("request", invocation.caller.user, invocation.service, id) : ownKey;
    const asked = headerOf(message, "Reply-To");
    const replyTo = asked !== undefined && isReplySubject(asked) ? asked : undefined;
    const tid = newTid();
    const listeners = [`${DONE_SUBJECT}.${tid}`, ...(replyTo ? [replyTo] : [])];
    const job = acceptor.jobFor(invocation, { tid, key, listeners, traceparent });

    if (asked !== replyTo) {
      const refusal = illegalRequest(
        "BAD_INPUT",
        "Reply-To must be a plain subject, and not one of the server's own",
      );
      return this.#reject({ ...job, key: ownKey }, refusal.problem);
    }
    const first = await transactions.acceptOnce(job);
    if (!first) return;
    if (!isRepeatOf(first, invocation))
      return this.#reject({ ...job, key: ownKey }, keyReused(first).problem);
    if (replyTo) await addListener(this.#context.store, first.tid, replyTo);
    announcer.wake();
  }

  /** Nobody is waiting to be told, so the refusal becomes a FAILED job. */
  async #reject(job: NewJob, problem: Problem): Promise<void> {
    await this.#context.store.transaction(async (sql) => {
      await insertJobs(sql, [job]);
      await rejectJob(sql, job.tid, problem);
    });
    this.#parts.announcer.wake();
  }
}

/** Names this very message, also across a stream that was made anew and counts from 1 again. */
function ownKeyOf({ seq, info }: JsMsg): string {
  return derivedUuid("message", `${seq}`, `${info.timestampNanos}`);
}

function headerOf(message: Content, name: string): string | undefined {
  return message.headers?.get(name, Match.IgnoreCase) || undefined;
}

/** An outcome is published with the server's rights, so it must not reach the server's or NATS's own subjects. */
function isReplySubject(subject: string): boolean {
  const isOwn = /^(?:\$|millrace\.(?:jobs\.(?:submit|wake|mail)|registry)\b)/.test(subject);
  return (
    subject.length <= 1000 && !isOwn && subject.split(".").every((token) => /^[^\s*>\p{Cc}]+$/u.test(token))
  );
}

function invocationOf(message: Content, user: string): Invocation {
  const { subject, data, headers } = message;
  const name = subject.slice(SUBMIT_PREFIX.length);
  return {
    service: name.includes(":") ? name : name.replace(/\.(?=[^.]*$)/, ":"),
    caller: { user },
    body: { bytes: data, contentType: headerOf(message, "Content-Type") },
    transport: {
      protocol: "nats",
      headers: [...(headers ?? [])].flatMap(([header, values]) => values.flatMap((value) => [header, value])),
      details: DataRecord.of({ subject }),
    },
  };
}
