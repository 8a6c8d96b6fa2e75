import { Connection, type ConnectionOptions, invokePath, transactionPath } from "./connection.ts";
import { resultOf } from "./outcome.ts";
import {
  type AnyServices,
  Document,
  isFinished,
  type Pipeline,
  type Services,
  type Transaction,
} from "./types.ts";

const WAIT_SECONDS = 30;

export interface CallOptions {
  /** Makes the call safe to repeat: the same user, service and key get the first outcome. */
  readonly idempotencyKey?: string;
  /** W3C trace context. */
  readonly traceparent?: string;
  readonly signal?: AbortSignal;
}

/** Plain calls. Each is tried once; `TContext` outlasts outages. */
export class Context<S extends Services<S> = AnyServices> {
  readonly #connection: Connection;

  constructor(options: ConnectionOptions) {
    this.#connection = new Connection(options);
  }

  /** Runs a service, and answers with the pipeline that it left. */
  invoke<Name extends keyof S & string>(
    service: Name,
    input: S[Name]["input"] | Document,
    options?: CallOptions,
  ): Promise<S[Name]["output"]> {
    return this.#call(service, input, "return=pipeline", options);
  }

  /** Answers with the tid once the server has committed the job. */
  async submit<Name extends keyof S & string>(
    service: Name,
    input: S[Name]["input"] | Document,
    options?: CallOptions,
  ): Promise<string> {
    return (await this.#call<{ tid: string }>(service, input, "respond-async", options)).tid;
  }

  async status(tid: string, { signal }: Pick<CallOptions, "signal"> = {}): Promise<Transaction> {
    return this.#connection.ask("GET", transactionPath(tid), { signal });
  }

  /** Waits for the outcome of a job. */
  async retrieve(tid: string, { signal }: Pick<CallOptions, "signal"> = {}): Promise<Pipeline> {
    for (;;) {
      const path = `${transactionPath(tid)}?wait=${WAIT_SECONDS}`;
      const transaction = await this.#connection.ask<Transaction>("GET", path, { signal });
      if (isFinished(transaction)) return resultOf(transaction);
    }
  }

  async #call<Reply>(
    service: string,
    input: object,
    prefer: string,
    options: CallOptions = {},
  ): Promise<Reply> {
    const { idempotencyKey, traceparent, signal } = options;
    const headers = { prefer, traceparent, "idempotency-key": idempotencyKey };
    return this.#connection.ask("POST", invokePath(service), { body: Document.of(input), headers, signal });
  }
}
