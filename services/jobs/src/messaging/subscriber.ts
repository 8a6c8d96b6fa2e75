import type { Destination, Invocation, Message } from "@millrace/contracts";
import { derivedUuid } from "@millrace/contracts";
import { type Log, messageOf } from "@millrace/core";
import { type Condition, compileCondition } from "@millrace/flow";
import { type Catalog, type Trigger, type TriggerRule, triggersIn } from "@millrace/packages";
import { DataRecord, List } from "@millrace/values";
import { MAX_RETRIES } from "../settings.ts";
import type { NewJob } from "../store/job.ts";
import { mailboxOf, mailboxOfTrigger } from "./mailbox-names.ts";
import { compileSelector } from "./selector.ts";

interface Route extends TriggerRule {
  readonly accepts: Condition;
}

/** A trigger, ready to say which messages it takes and what jobs they become. */
export class Subscriber {
  readonly trigger: Trigger;
  /** It is suspended, or cannot work as it is written, so its messages wait. */
  readonly isHolding: boolean;
  readonly #routes: readonly Route[];
  #turn = 0;

  constructor(trigger: Trigger, log: Log) {
    const problems = trigger.problem ? [trigger.problem] : [];
    this.trigger = trigger;
    this.#routes = trigger.rules.map((rule) => {
      try {
        return { ...rule, accepts: conditionOf(rule) };
      } catch (error) {
        problems.push(messageOf(error));
        return { ...rule, accepts: () => true };
      }
    });
    this.isHolding = trigger.suspended || problems.length > 0;
    if (problems.length > 0)
      log.warn({ trigger: trigger.name, problems }, "a trigger's messages are on hold");
  }

  /** Where messages may have waited for it. */
  get mailboxes(): string[] {
    const queues = this.#routes.filter(({ source }) => source.kind === "queue");
    const ofQueues = queues.map(({ source }) => mailboxOf({ destination: source }));
    return [...new Set([mailboxOfTrigger(this.trigger.name), ...ofQueues])];
  }

  /** The first rule that fits. */
  ruleFor({ destination, content }: Message): TriggerRule | undefined {
    return this.#routes.find(({ source, accepts }) => isSame(source, destination) && accepts(content));
  }

  invocationFor({ service, variable, asList }: TriggerRule, { content }: Message): Invocation {
    const { name, user } = this.trigger;
    const envelope =
      content.getRecord("_env") ??
      DataRecord.of({ header: content.get("header"), properties: content.get("properties") });
    return {
      service,
      caller: { user },
      input: DataRecord.of({ [variable]: asList ? new List("record", [content]) : content }),
      transport: { protocol: "trigger", details: DataRecord.of({ trigger: name, envelope }) },
    };
  }

  /** A lane runs one job at a time and in order, so as many lanes as it has is the trigger's concurrency. */
  termsFor({ id, ttlSeconds }: Message): Partial<NewJob> {
    const { name, concurrency, retries, retrySeconds, suspendOnError } = this.trigger;
    return {
      key: derivedUuid("trigger", name, id),
      origin: `trigger ${name}`,
      lane: concurrency === undefined ? undefined : `${name} ${this.#turn++ % concurrency}`,
      holds: suspendOnError ? "on any error" : "never",
      ttlSeconds,
      retries: retries && Math.min(retries, MAX_RETRIES),
      retrySeconds,
    };
  }
}

export function subscribersOf(catalog: Catalog, log: Log): Subscriber[] {
  return triggersIn(catalog).map((trigger) => new Subscriber(trigger, log));
}

function isSame(one: Destination, other: Destination): boolean {
  return one.kind === other.kind && one.name === other.name;
}

/** A filter's paths may start inside the message, or at the variable that holds it. */
function conditionOf({ selector, filter, variable }: TriggerRule): Condition {
  const selects = compileSelector(selector);
  if (!filter?.trim()) return selects;
  const passes = compileCondition(filter);
  return (content) =>
    selects(content) && passes(content.has(variable) ? content : content.copy().set(variable, content));
}
