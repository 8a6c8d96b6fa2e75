import type { CallOptions, Message, Messaging } from "@millrace/contracts";
import type { Catalog, TriggerRule } from "@millrace/packages";
import type { Acceptor } from "../acceptor.ts";
import { Chore } from "../chore.ts";
import type { JobContext } from "../context.ts";
import { insertJobs } from "../store/insert.ts";
import type { NewJob } from "../store/job.ts";
import { hasLetters, lettersIn, putLetter, subscriptionsTo, takeLetter } from "../store/mailboxes.ts";
import { MAIL_SUBJECT, mailboxOf, mailboxOfTrigger } from "./mailbox-names.ts";
import { compileSelector } from "./selector.ts";
import { type Subscriber, subscribersOf } from "./subscriber.ts";

/** For what another replica, still on older packages, has put on hold. */
const RELEASE_MS = 10_000;

/** Everything that one publication commits. */
interface Dispatch {
  readonly jobs: NewJob[];
  readonly letters: { readonly mailbox: string; readonly message: Message }[];
}

/** Turns a message into a job for each trigger that takes it, and a letter for whoever will ask later. */
export class Broker implements AsyncDisposable {
  readonly #context: JobContext;
  readonly #acceptor: Acceptor;
  readonly #subscribers = new WeakMap<Catalog, readonly Subscriber[]>();
  readonly #released = new WeakMap<Catalog, Promise<void>>();
  readonly #releasing: Chore;
  readonly #stopFollowing: () => void;

  constructor(context: JobContext, acceptor: Acceptor) {
    const { catalog, log } = context;
    this.#context = context;
    this.#acceptor = acceptor;
    this.#releasing = new Chore("release held messages", RELEASE_MS, log, () =>
      this.#release(catalog.current),
    );
    this.#stopFollowing = catalog.onChange(() => this.#releasing.wake());
    this.#releasing.wake();
  }

  async publish(
    { messages }: Parameters<Messaging["publish"]>[0],
    options?: CallOptions,
  ): Promise<{ recipients: number }> {
    const { store, bus } = this.#context;
    const catalog = this.#context.catalog.current;
    await this.#releaseOnce(catalog);
    const dispatch: Dispatch = { jobs: [], letters: [] };
    for (const message of messages) await this.#route(message, catalog, dispatch, options?.traceparent);

    const { jobs, letters } = dispatch;
    if (letters.length > 0) {
      const inserted = await store.transaction(async (sql) => {
        for (const { mailbox, message } of letters) await putLetter(sql, mailbox, message);
        return insertJobs(sql, jobs);
      });
      this.#acceptor.committed(inserted.size);
      for (const { mailbox } of letters) bus.publish(MAIL_SUBJECT, mailbox);
    } else if (jobs.length > 0) {
      await this.#acceptor.accept(jobs);
    }
    return { recipients: jobs.length + letters.length };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#stopFollowing();
    await this.#releasing[Symbol.asyncDispose]();
  }

  async #route(
    message: Message,
    catalog: Catalog,
    { jobs, letters }: Dispatch,
    traceparent?: string,
  ): Promise<void> {
    const { destination, content } = message;
    const isForOne = destination.kind === "queue" || destination.kind === "reply";
    for (const subscriber of this.#subscribersOf(catalog)) {
      const rule = subscriber.ruleFor(message);
      if (rule && !subscriber.isHolding) {
        jobs.push(this.#jobFor(subscriber, rule, message, traceparent));
        if (isForOne) return;
      } else if (rule && !isForOne) {
        letters.push({ mailbox: mailboxOfTrigger(subscriber.trigger.name), message });
      }
    }
    if (isForOne) letters.push({ mailbox: mailboxOf({ destination }), message });
    if (destination.kind !== "topic") return;
    for (const { mailbox, selector } of await subscriptionsTo(this.#context.store, destination.name)) {
      if (compileSelector(selector ?? undefined)(content)) letters.push({ mailbox, message });
    }
  }

  #jobFor(subscriber: Subscriber, rule: TriggerRule, message: Message, traceparent?: string): NewJob {
    const terms = { ...subscriber.termsFor(message), traceparent };
    return this.#acceptor.jobFor(subscriber.invocationFor(rule, message), terms);
  }

  #subscribersOf(catalog: Catalog): readonly Subscriber[] {
    const subscribers = this.#subscribers.get(catalog) ?? subscribersOf(catalog, this.#context.log);
    this.#subscribers.set(catalog, subscribers);
    return subscribers;
  }

  /** A new message must not overtake those that waited for its trigger. */
  #releaseOnce(catalog: Catalog): Promise<void> {
    const released = this.#released.get(catalog) ?? this.#release(catalog);
    this.#released.set(catalog, released);
    released.catch(() => this.#released.delete(catalog));
    return released;
  }

  /** Makes jobs of the messages that waited for a trigger which is now at work. */
  async #release(catalog: Catalog): Promise<void> {
    const { store } = this.#context;
    if (!(await hasLetters(store))) return;
    for (const subscriber of this.#subscribersOf(catalog).filter(({ isHolding }) => !isHolding)) {
      for (const mailbox of subscriber.mailboxes) {
        for await (const letter of lettersIn(store, mailbox)) {
          const rule = subscriber.ruleFor(letter.message);
          if (!rule) continue;
          const job = this.#jobFor(subscriber, rule, letter.message);
          // Replicas that do this together wait for each other at each letter, which keeps the order.
          const inserted = await store.transaction(async (sql) =>
            (await takeLetter(sql, letter)) ? (await insertJobs(sql, [job])).size : 0,
          );
          this.#acceptor.committed(inserted);
        }
      }
    }
  }
}
