import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { headers, type NatsConnection } from "@nats-io/transport-node";
import type { TestServer } from "../support/server.ts";
import type { Accepted, Sighting } from "./checker.ts";
import { type Random, shuffled } from "./random.ts";

const WORK = "/invoke/chaos/work";
const ASYNC = { prefer: "respond-async" };
const CHAIN_LENGTH = 5;
const RESEND_MS = 300;
const NATS_RESEND_MS = 3000;
const PATIENCE_MS = 15_000;

export interface Reply {
  readonly tid: string;
  readonly status: string;
  readonly result?: { readonly run: string };
}

export function sightingOf(job: string, { tid, status, result }: Reply): Sighting {
  return { job, tid, status, run: result && Number(result.run) };
}

/** Sends jobs by each way in, as a careful client would: again and again, until it has an answer. */
export class Clients {
  readonly accepted: Accepted[] = [];
  readonly sightings: Sighting[] = [];
  /** Jobs that have been begun. */
  count = 0;
  readonly #server: Pick<TestServer, "fetch">;
  readonly #nats: NatsConnection;
  readonly #signal: AbortSignal;
  readonly #prefix = randomUUID().slice(0, 8);

  constructor(server: Pick<TestServer, "fetch">, nats: NatsConnection, signal: AbortSignal) {
    this.#server = server;
    this.#nats = nats;
    this.#signal = signal;
  }

  /** Sends one job or one chain, and follows it to its outcome. Every choice is made before the first wait. */
  sendOne(random: Random): Promise<unknown> {
    const choice = random();
    const input = () => ({ job: `${this.#prefix}-${this.count++}`, linger: random() < 0.1 ? "0.5" : "0.02" });
    if (choice < 0.05) {
      const inputs = Array.from({ length: CHAIN_LENGTH }, input);
      return this.#chain(inputs, shuffled([...inputs.keys()], random));
    }
    if (choice < 0.3) return this.#heuristic(input());
    if (choice < 0.5) return this.#overNats(input());
    return choice < 0.75 ? this.#submitted(input()) : this.#awaited(input());
  }

  async #submitted(input: { job: string }): Promise<void> {
    const { job } = input;
    const { body } = await this.#ask(WORK, input, { ...ASYNC, "idempotency-key": job });
    await this.#follow({ job, tid: body.tid });
  }

  async #awaited(input: { job: string }): Promise<void> {
    const { job } = input;
    for (const isRepeat of [false, true]) {
      const { body, tid } = await this.#ask(WORK, input, { "idempotency-key": job });
      if (!isRepeat) this.accepted.push({ job, tid });
      this.sightings.push({ job, tid, status: "DONE", run: Number(body.run) });
    }
  }

  async #heuristic(input: { job: string }): Promise<void> {
    const tid = randomUUID();
    await this.#ask("/tx", { tid, heuristic: true });
    await this.#ask(`/tx/${tid}${WORK}`, input, ASYNC);
    await this.#follow({ job: input.job, tid, heuristic: true });
  }

  async #chain(inputs: readonly { job: string }[], order: readonly number[]): Promise<void> {
    const links = inputs.map(({ job }, index) => ({
      job,
      tid: randomUUID(),
      follows: inputs[index - 1]?.job,
    }));
    for (const [index, { tid }] of links.entries())
      await this.#ask("/tx", { tid, follows: links[index - 1]?.tid });
    for (const index of order) await this.#ask(`/tx/${links[index]?.tid}${WORK}`, inputs[index], ASYNC);
    await Promise.all(links.map((link) => this.#follow(link)));
  }

  /** NATS is wiped with what it held, so only the outcome tells a publisher that its job has arrived. */
  async #overNats(input: { job: string }): Promise<void> {
    const { job } = input;
    const sent = headers();
    sent.set("Nats-Msg-Id", job);
    sent.set("Reply-To", `chaos.outcome.${job}`);
    const first = Promise.withResolvers<Reply>();
    this.#nats.subscribe(sent.get("Reply-To"), {
      callback: (_, message) => {
        this.sightings.push(sightingOf(job, message.json()));
        first.resolve(message.json());
      },
    });
    for (;;) {
      this.#nats.publish("millrace.jobs.submit.chaos.work", JSON.stringify(input), { headers: sent });
      const reply = await Promise.race([
        first.promise,
        sleep(NATS_RESEND_MS, undefined, { signal: this.#signal }),
      ]);
      if (reply) return void this.accepted.push({ job, tid: reply.tid });
    }
  }

  async #follow(accepted: Accepted): Promise<void> {
    this.accepted.push(accepted);
    for (;;) {
      const { body } = await this.#ask(`/tx/${accepted.tid}?wait=5`);
      if (body.status === "DONE" || body.status === "FAILED")
        return void this.sightings.push(sightingOf(accepted.job, body));
    }
  }

  async #ask(
    path: string,
    body?: object,
    headers = {},
  ): Promise<{ body: Reply & { run?: string }; tid: string }> {
    for (; ; await sleep(RESEND_MS, undefined, { signal: this.#signal })) {
      this.#signal.throwIfAborted();
      const request = {
        method: body ? "POST" : "GET",
        body: JSON.stringify(body),
        headers: { ...headers, "content-type": "application/json" },
      };
      const response = await this.#server
        .fetch(path, { ...request, signal: AbortSignal.timeout(PATIENCE_MS) })
        .catch(() => undefined);
      const text = await response?.text().catch(() => undefined);
      if (!response || text === undefined || response.status === 503) continue;
      if (!response.ok) throw new Error(`${path} answered ${response.status}: ${text}`);
      return { body: JSON.parse(text), tid: response.headers.get("millrace-tid") ?? "" };
    }
  }
}
