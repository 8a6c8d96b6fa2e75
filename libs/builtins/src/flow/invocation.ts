import { randomUUID } from "node:crypto";
import { andThen, limitExceeded, type MaybePromise } from "@millrace/core";
import { defineService, type Frame, field, type InputOf, resolveService, serviceError } from "@millrace/flow";
import { type DataRecord, List, type PlainRecord, type Value } from "@millrace/values";
import { LRUCache } from "lru-cache";
import { optional, readParameters, setting } from "../support/parameters.ts";

/** These two can name each other with no flow in between to count the depth. */
let nesting = 0;

/** Calls a service as an INVOKE step would. */
function call(caller: Frame, name: string, pipeline: DataRecord): MaybePromise<void> {
  const { namespace, limits } = caller.execution.environment;
  if (nesting >= limits.callDepth) throw limitExceeded("callDepth", limits.callDepth);
  const service = resolveService(namespace, name);
  const callees = service.isolated ? pipeline.copy() : pipeline;
  nesting++;
  try {
    return andThen(caller.invoke(service, callees), () => pipeline.merge(callees));
  } finally {
    nesting--;
  }
}

const invokeService = defineService({
  name: "pub.flow:invokeService",
  summary: "Calls a service whose name is known only at run time.",
  input: {
    ifcname: field.string("The folder, such as `pub.math`."),
    svcname: field.string("The service in that folder."),
    pipeline: field.record(
      "The service's pipeline, which also receives its outputs. Without it, the caller's.",
      optional,
    ),
  },
  output: {},
  examples: [
    {
      input: { ifcname: "pub.math", svcname: "addInts", pipeline: { num1: "1", num2: "2" } },
      output: { pipeline: { num1: "1", num2: "2", value: "3" } },
    },
  ],
  run: (input, caller, pipeline) =>
    call(caller, `${input.ifcname}:${input.svcname}`, input.pipeline ?? pipeline),
});

interface Remainder {
  readonly user: string;
  readonly key: string;
  readonly items: readonly Value[];
  readonly from: number;
}

const remainders = new LRUCache<string, Remainder>({ max: 1000 });

const batchFields = {
  serviceName: setting("The service that gives the list. Needed on the first call."),
  batchContext: setting("What the previous call gave. Empty on the first call."),
  batchSize: field.integer("Records in one batch.", { default: 100, min: 1 }),
  timeToLive: field.integer("Seconds for which the rest is kept.", { default: 60, min: 1 }),
  resultSetKey: setting("The variable that holds the list. Without it, the first record list."),
};

function giveBatch(rest: Remainder, request: InputOf<typeof batchFields>, pipeline: DataRecord): PlainRecord {
  const end = rest.from + request.batchSize;
  pipeline.set(rest.key, new List("record", rest.items.slice(rest.from, end)));
  const batchContext = request.batchContext ?? randomUUID();
  const hasMore = end < rest.items.length;
  if (hasMore) remainders.set(batchContext, { ...rest, from: end }, { ttl: request.timeToLive * 1000 });
  else remainders.delete(batchContext);
  return { batchContext: hasMore ? batchContext : undefined, hasMore, resultSetKey: rest.key };
}

const iterator = defineService({
  name: "pub.flow:iterator",
  summary: "Calls a service once, and hands out its record list in batches.",
  notes: "The rest of the list stays in the memory of the engine that made it.",
  input: { $internal: field.record("Which batch is wanted.", { fields: batchFields }) },
  output: {
    $internal: field.record("Where the iteration stands. The batch itself is under the list's own name.", {
      fields: {
        batchContext: field.string("What to pass for the next batch.", optional),
        hasMore: field.object("Whether there is another batch.", { javaClass: "java.lang.Boolean" }),
        resultSetKey: field.string("The variable that holds the batch.", optional),
      },
    }),
  },
  run({ $internal }, caller, pipeline) {
    const request = readParameters(batchFields, $internal, "$internal");
    const { user } = caller.execution.caller;
    if (request.batchContext) {
      const rest = remainders.get(request.batchContext);
      if (rest?.user !== user) throw serviceError("the batchContext is unknown or has expired");
      return { $internal: giveBatch(rest, request, pipeline) };
    }
    if (!request.serviceName) throw serviceError("Missing Parameter: $internal/serviceName");
    return andThen(call(caller, request.serviceName, pipeline), () => {
      for (const [key, list] of pipeline) {
        if (list instanceof List && list.of === "record" && key === (request.resultSetKey ?? key)) {
          return { $internal: giveBatch({ user, key, items: list.items, from: 0 }, request, pipeline) };
        }
      }
      return { $internal: { hasMore: false } };
    });
  },
});

export const invocationServices = [invokeService, iterator];
