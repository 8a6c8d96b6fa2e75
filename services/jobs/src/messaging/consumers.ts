import type { CallOptions, Consumer, Delivery, Messaging } from "@millrace/contracts";
import type { Cancellation } from "@millrace/core";
import type { JobContext } from "../context.ts";
import {
  dropSubscription,
  lendLetter,
  lettersIn,
  saveSubscription,
  settleLoans,
} from "../store/mailboxes.ts";
import { MAIL_SUBJECT, mailboxOf } from "./mailbox-names.ts";
import { compileSelector } from "./selector.ts";

const POLL_MS = 500;

/** Hands messages to those who ask for them: JMS consumers, and requesters who await a reply. */
export class Consumers implements Disposable {
  readonly #context: JobContext;
  readonly #watchers = new Map<() => void, string>();
  readonly #stopListening: () => void;
  #closed = false;

  constructor(context: JobContext) {
    this.#context = context;
    this.#stopListening = context.bus.subscribe(MAIL_SUBJECT, (payload) => {
      const filled = Buffer.from(payload).toString();
      for (const [wake, mailbox] of this.#watchers) if (mailbox === filled) wake();
    });
  }

  async subscribe(consumer: Parameters<Messaging["subscribe"]>[0]): Promise<void> {
    const { store } = this.#context;
    const { destination, selector, durable = false, close } = consumer;
    compileSelector(selector);
    if (destination.kind !== "topic") return;
    const mailbox = mailboxOf(consumer);
    if (close) return dropSubscription(store, mailbox);
    await saveSubscription(store, { mailbox, topic: destination.name, selector: selector ?? null }, durable);
  }

  async receive(
    request: Consumer & { waitMs: number },
    options?: CallOptions,
  ): Promise<{ delivery?: Delivery }> {
    const mailbox = mailboxOf(request);
    const deadline = performance.now() + request.waitMs;
    for (;;) {
      if (options?.cancellation?.reason) throw options.cancellation.reason;
      const waitMs = Math.min(deadline - performance.now(), POLL_MS);
      // The watch begins before the look, so that no news falls between them.
      using watch = this.#watch(mailbox, waitMs, options?.cancellation);
      const delivery = await this.#next(mailbox, request.selector);
      if (delivery || waitMs <= 0 || this.#closed) return { delivery };
      await watch.news;
    }
  }

  async settle({ receipts, as }: Parameters<Messaging["settle"]>[0]): Promise<void> {
    const { store, bus } = this.#context;
    const mailboxes = await settleLoans(store, receipts, as);
    if (as === "returned") for (const mailbox of mailboxes) bus.publish(MAIL_SUBJECT, mailbox);
  }

  [Symbol.dispose](): void {
    this.#closed = true;
    this.#stopListening();
    for (const wake of this.#watchers.keys()) wake();
  }

  async #next(mailbox: string, selector: string | undefined): Promise<Delivery | undefined> {
    const { store } = this.#context;
    const selects = compileSelector(selector);
    for await (const letter of lettersIn(store, mailbox)) {
      const { content } = letter.message;
      const receipt = selects(content) ? await lendLetter(store, letter) : undefined;
      if (receipt) return { receipt, content, deliveries: letter.deliveries + 1 };
    }
  }

  #watch(mailbox: string, waitMs: number, cancellation?: Cancellation): { news: Promise<void> } & Disposable {
    const { promise: news, resolve } = Promise.withResolvers<void>();
    const wake = (): void => resolve();
    const timer = setTimeout(wake, Math.max(waitMs, 0));
    const stopWatching = cancellation?.onCancel(wake);
    this.#watchers.set(wake, mailbox);
    return {
      news,
      [Symbol.dispose]: () => {
        clearTimeout(timer);
        stopWatching?.();
        this.#watchers.delete(wake);
      },
    };
  }
}
