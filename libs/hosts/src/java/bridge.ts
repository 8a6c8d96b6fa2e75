import { type Log, type MaybePromise, problemError } from "@millrace/core";
import type { Frame, Lifetime } from "@millrace/flow";
import type { DataRecord, HostObject, Value } from "@millrace/values";
import type { Jvm } from "./jvm.ts";
import { type Offer, Scope, type ScopeParts } from "./scope.ts";
import { Exchange } from "./wire/exchange.ts";
import { type Input, Kind, Output, Tag } from "./wire/format.ts";
import { ItemReader } from "./wire/item-reader.ts";
import { type Deferral, ItemWriter } from "./wire/item-writer.ts";
import type { Line } from "./wire/line.ts";
import { errorFromWire, errorToWire } from "./wire/problems.ts";

/** How long a thread that serves no call can use the objects that it was given. */
const DETACHED_LOAN_MS = 60_000;

/** A request from Java code. It has no frame if it comes from a thread that a package started. */
export interface Question {
  readonly topic: string;
  readonly items: readonly Value[];
  readonly scope: Scope;
  readonly frame: Frame | undefined;
}

export interface Request {
  readonly topic: string;
  readonly items: readonly Value[];
  readonly frame?: Frame;
  readonly deferral?: Omit<Deferral, "request">;
}

export interface BridgeParts {
  /** The running JVM, started if there is none. */
  jvm(): MaybePromise<Jvm>;
  /** Reaches the running JVM, if there is one. */
  readonly tell: Jvm["tell"];
  answer(question: Question): MaybePromise<Value>;
  readonly maxCalls: number;
  readonly log: Log;
}

/** Carries requests and their values to the JVM and back, each on a thread of its own. */
export class Bridge {
  readonly #parts: BridgeParts;
  readonly #scopes = new WeakMap<Lifetime, Scope>();
  /** Of requests that are under way, by number, for variables that are fetched. */
  readonly #exchanges = new Map<number, Exchange>();
  readonly #scopeParts: ScopeParts = {
    lent: new Map<string, HostObject>(),
    askAbout: (scope, topic, object) => this.#request(scope, { topic, items: [object] }),
  };
  #lastRequest = 0;
  #linesInUse = 0;

  constructor(parts: BridgeParts) {
    this.#parts = parts;
  }

  /** A request on behalf of the top-level call that the frame belongs to. */
  request(request: Request & { readonly frame: Frame }): Promise<Value> {
    const { lifetime } = request.frame.execution;
    let scope = this.#scopes.get(lifetime);
    if (!scope) {
      scope = new Scope(this.#scopeParts);
      this.#scopes.set(lifetime, scope);
    }
    return this.#request(scope, request);
  }

  /** A round trip that carries nothing and runs nothing. */
  async ping(): Promise<void> {
    const jvm = await this.#parts.jvm();
    const line = jvm.idleLine() ?? (await jvm.openLine());
    await new Promise((settle, abandon) =>
      line.ask(new Output(Kind.PING), { settle, abandon, request() {} }),
    );
    jvm.release(line);
  }

  /** Sends a variable that was left out of a request. */
  fetch(line: Line, input: Input): void {
    const exchange = this.#exchanges.get(input.count());
    const variable = exchange?.objects[input.count()];
    this.#reply(line, exchange ?? new Exchange(new Scope(this.#scopeParts)), (writer) => {
      if (variable === undefined) throw problemError("CANCELLED", "the call has ended");
      writer.noChanges();
      writer.item(variable);
    });
  }

  async answerDetached(input: Input, line: Line): Promise<void> {
    const scope = new Scope(this.#scopeParts);
    await this.#answer(input, line, scope, undefined);
    if (scope.hasLent) setTimeout(() => scope.recallLent(), DETACHED_LOAN_MS).unref();
  }

  async #request(scope: Scope, request: Request): Promise<Value> {
    const starting = this.#parts.jvm();
    const jvm = starting instanceof Promise ? await starting : starting;
    const { offer } = scope;
    if (offer && !offer.taken && offer.line.isOpen) return this.#takeOffer(offer, jvm, scope, request);
    if (this.#linesInUse >= this.#parts.maxCalls) {
      throw problemError(
        "OVERLOADED",
        `the limit of ${this.#parts.maxCalls} Java services at once was passed`,
        {
          retryable: true,
          hint: "MILLRACE_MAX_JAVA_CALLS sets this limit",
        },
      );
    }
    this.#linesInUse++;
    let line: Line | undefined;
    try {
      line = jvm.idleLine() ?? (await jvm.openLine());
      return await this.#converse(jvm, line, scope, request);
    } finally {
      this.#linesInUse--;
      if (line) jvm.release(line);
    }
  }

  #takeOffer(offer: Offer, jvm: Jvm, scope: Scope, request: Request): Promise<Value> {
    const reply = this.#converse(jvm, offer.line, scope, request).finally(() => {
      offer.taken = undefined;
    });
    offer.taken = reply.catch(() => {});
    return reply;
  }

  #converse(jvm: Jvm, line: Line, scope: Scope, { topic, items, frame, deferral }: Request): Promise<Value> {
    return new Promise((resolve, reject) => {
      const cancellation = frame?.execution.cancellation;
      if (cancellation?.reason) throw cancellation.reason;
      const request = ++this.#lastRequest | 0;
      const exchange = new Exchange(scope);
      const out = new Output(Kind.REQUEST).text(topic).text(scope.id);
      new ItemWriter(out, exchange, deferral && { request, ...deferral }).items(items);

      scope.running++;
      this.#exchanges.set(request, exchange);
      const stopListening = cancellation?.onCancel((reason) => jvm.abandon(line, reason));
      const finish = (holdsObjects: boolean): void => {
        stopListening?.();
        this.#exchanges.delete(request);
        scope.running--;
        if (frame) this.#account(scope, frame.execution.lifetime, holdsObjects);
      };
      line.ask(out, {
        request: (input) => void this.#answer(input, line, scope, frame),
        abandon(reason) {
          finish(jvm.isAlive);
          reject(reason);
        },
        settle: (kind, input) => {
          const reader = new ItemReader(input, exchange);
          reader.applyChanges();
          const answer = reader.item();
          finish(input.tag() === Tag.TRUE);
          if (kind === Kind.RETURN) resolve(answer);
          else reject(this.#failure(answer as DataRecord));
        },
      });
    });
  }

  /** Most calls leave nothing behind on either side, and then their end needs no message. */
  #account(scope: Scope, lifetime: Lifetime, holdsObjects: boolean): void {
    if (holdsObjects && !scope.isOpen) {
      scope.isOpen = true;
      lifetime.onEnd(() => {
        scope.recallLent();
        this.#parts.tell("end-call", scope.id);
      });
    }
    if (!scope.isOpen && scope.running === 0) scope.recallLent();
  }

  /** A stack trace stays in the log. */
  #failure(fields: DataRecord): Error {
    const trace = fields.getString("trace");
    if (trace) this.#parts.log.debug({ from: "java" }, trace);
    return errorFromWire(fields);
  }

  async #answer(input: Input, line: Line, scope: Scope, frame: Frame | undefined): Promise<void> {
    const topic = input.text();
    const exchange = new Exchange(scope);
    const items = new ItemReader(input, exchange).request();
    const outer = scope.offer;
    const offer: Offer = { line };
    if (frame) scope.offer = offer;
    let outcome: { kind: number; answer: Value };
    try {
      outcome = { kind: Kind.RETURN, answer: await this.#parts.answer({ topic, items, scope, frame }) };
    } catch (error) {
      outcome = { kind: Kind.THROW, answer: errorToWire(error) };
    }
    // The flow may have left a call running on this line, and replies must come in order.
    while (offer.taken) await offer.taken;
    offer.taken = Promise.resolve();
    if (scope.offer === offer) scope.offer = outer;
    const write = (writer: ItemWriter): void => {
      writer.changes();
      writer.item(outcome.answer);
    };
    this.#reply(line, exchange, write, outcome.kind);
  }

  /** If the values cannot be written, that is what Java code is told. */
  #reply(
    line: Line,
    exchange: Exchange,
    write: (writer: ItemWriter) => void,
    kind: number = Kind.RETURN,
  ): void {
    const known = exchange.objects.length;
    let out = new Output(kind);
    try {
      write(new ItemWriter(out, exchange));
    } catch (error) {
      for (const unsent of exchange.objects.splice(known)) exchange.numbers.delete(unsent);
      out = new Output(Kind.THROW);
      const writer = new ItemWriter(out, exchange);
      writer.noChanges();
      writer.item(errorToWire(error));
    }
    line.send(out);
  }
}
