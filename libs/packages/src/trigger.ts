import { DataRecord } from "@millrace/values";
import type { Node, OtherNode } from "./model/node.ts";
import type { Catalog } from "./model/package.ts";
import { isOff, isOn, numberIn, recordsIn, textIn } from "./xml/settings-record.ts";

/** The `type` of a trigger's node, in YAML and in node.ndf. */
export const TRIGGER_TYPES = ["trigger", "webMethods/trigger"] as const;

export const TRIGGER_SOURCES = ["document", "queue", "topic"] as const;

/** Subscribes to messages, and names the services that they are for. */
export interface Trigger {
  readonly name: string;
  /** A message goes to the first that fits. */
  readonly rules: readonly TriggerRule[];
  readonly user: string;
  /** 1 is serial: one at a time, in order. Without it, there is no limit. */
  readonly concurrency?: number;
  /** Without it, there is no limit. */
  readonly retries?: number;
  readonly retrySeconds?: number;
  /** After a failure, later messages wait until its job is retried or cancelled. */
  readonly suspendOnError: boolean;
  /** Its messages are kept until it is deployed without this. */
  readonly suspended: boolean;
  /** Why it cannot work here. */
  readonly problem?: string;
}

export interface TriggerRule {
  readonly source: { readonly kind: (typeof TRIGGER_SOURCES)[number]; readonly name: string };
  /** A JMS message selector. */
  readonly selector?: string;
  /** An expression of the flow language. */
  readonly filter?: string;
  readonly service: string;
  /** The input that the service gets the message in. */
  readonly variable: string;
  /** The service expects a batch. */
  readonly asList?: boolean;
}

const DEFAULT_USER = "Administrator";
const JMS_VARIABLE = "JMSMessage";
/** The vendor's `joinType` for a trigger that takes each message by itself. */
const NO_JOIN = "3";

export function triggersIn(catalog: Catalog): Trigger[] {
  return TRIGGER_TYPES.flatMap((type) => catalog.nodesOfType(type)).flatMap((node) => triggerOf(node) ?? []);
}

/** Undefined for any other node, and for a trigger that is turned off. */
export function triggerOf(node: Node): Trigger | undefined {
  if (node.kind !== "other") return undefined;
  if (node.type === TRIGGER_TYPES[0]) return fromYaml(node);
  return node.type === TRIGGER_TYPES[1] ? fromVendor(node) : undefined;
}

/** The loader has checked the keys. */
function fromYaml({ name, definition }: OtherNode): Trigger {
  const concurrency = numberIn(definition, "concurrency") ?? 1;
  return {
    name,
    rules: oneOrMore(definition, "on").map((rule) => {
      const kind = TRIGGER_SOURCES.find((candidate) => textIn(rule, candidate)) ?? "document";
      const source = { kind, name: textIn(rule, kind) ?? "" };
      return {
        source,
        selector: textIn(rule, "selector"),
        filter: textIn(rule, "filter"),
        service: textIn(rule, "service") ?? "",
        variable: textIn(rule, "as") ?? (kind === "document" ? source.name : JMS_VARIABLE),
      };
    }),
    user: textIn(definition, "user") ?? DEFAULT_USER,
    concurrency: concurrency || undefined,
    retries: numberIn(definition, "retries"),
    retrySeconds: numberIn(definition, "retrySeconds"),
    suspendOnError: isOn(definition, "suspendOnError"),
    suspended: isOn(definition, "suspended"),
  };
}

function fromVendor({ name, definition }: OtherNode): Trigger | undefined {
  const settings = definition.getRecord("trigger") ?? new DataRecord();
  if (isOff(settings, "enabled") || isOff(settings, "deliverEnabled")) return undefined;
  const redelivery = settings.getRecord("redeliveryOptions") ?? new DataRecord();
  const retries = numberIn(redelivery, "max") ?? 0;
  const retriesLater = retries < 0 || textIn(redelivery, "onRedeliveryFailure") === "1";
  const delayMs = numberIn(redelivery, "delayInterval") ?? 0;
  const threads = isOn(settings, "concurrent") ? numberIn(settings, "maxConcurrentThreads") : 1;
  const hasJoin =
    recordsIn(settings, "conditions").some((condition) => textIn(condition, "type") !== "simple") ||
    (recordsIn(settings, "destinations").length > 1 && (textIn(settings, "joinType") ?? NO_JOIN) !== NO_JOIN);
  return {
    name,
    rules: [...documentRules(settings), ...jmsRules(settings)],
    user: textIn(settings, "executeUser") ?? DEFAULT_USER,
    concurrency: Math.max(Math.trunc(threads ?? 1), 1),
    retries: retriesLater ? undefined : Math.trunc(retries),
    retrySeconds: delayMs > 0 ? delayMs / 1000 : undefined,
    suspendOnError: isOn(settings, "serialSuspendOnError"),
    suspended: isOn(settings, "processingSuspended") || isOn(settings, "retrievalSuspended"),
    problem: hasJoin ? "it joins several messages, which is not supported" : undefined,
  };
}

function documentRules(settings: DataRecord): TriggerRule[] {
  return recordsIn(settings, "conditions").flatMap((condition) => {
    const data = condition.getRecord("data") ?? new DataRecord();
    return oneOrMore(data, "messageTypeFilterPair").map((pair) => {
      const type = textIn(pair, "messageType") ?? "";
      const service = textIn(data, "serviceName") ?? "";
      return {
        source: { kind: "document", name: type },
        filter: textIn(pair, "filter"),
        service,
        variable: type,
      };
    });
  });
}

function jmsRules(settings: DataRecord): TriggerRule[] {
  return recordsIn(settings, "destinations").flatMap((destination) => {
    const kind = /^(?:1|topic)$/i.test(textIn(destination, "destinationType") ?? "") ? "topic" : "queue";
    return recordsIn(settings, "routingRules").map((rule) => ({
      source: { kind, name: textIn(destination, "destination") ?? "" },
      selector: textIn(destination, "messageSelector"),
      filter: textIn(rule, "filter"),
      service: textIn(rule, "serviceName") ?? "",
      variable: JMS_VARIABLE,
      asList: (numberIn(settings, "batchSize") ?? 1) > 1,
    }));
  });
}

function oneOrMore(record: DataRecord, key: string): DataRecord[] {
  const one = record.getRecord(key);
  return one ? [one] : recordsIn(record, key);
}
