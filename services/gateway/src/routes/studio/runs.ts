import type { ReplyOf, RequestOf } from "@millrace/authoring/api";
import type { JsonValue, WorkbenchMethods } from "@millrace/contracts";
import { NUMBER_TYPES } from "@millrace/values";
import { type ZodType, z } from "zod";
import type { RouteContext } from "../../http/route.ts";
import type { Method, Methods } from "./method.ts";

const text = z.string();
const value: ZodType<JsonValue> = z.lazy(() =>
  z.union([
    text,
    z.boolean(),
    z.null(),
    record,
    z.object({ list: z.array(value), of: z.enum(["string", "strings", "record", "object"]) }),
    z.object({ number: text, type: z.enum(NUMBER_TYPES) }),
    z.object({ date: text }),
    z.object({ bytes: text }),
  ]),
);
const record = z.object({ record: z.array(z.tuple([text, value])) });
const position = z.int().nonnegative();
const segment = z.object({
  name: text,
  occurrence: position.optional(),
  indexes: z.array(position).optional(),
});
const run = z.object({ run: text.min(1).max(100) });
const course = run.extend({
  stride: z.enum(["continue", "over", "into", "out"]),
  breakpoints: z.array(z.object({ service: text, step: text })),
});

/** These go on to the one engine that holds the run. */
export function runMethods({ engine }: RouteContext): Methods<WorkbenchMethods> {
  const onEngine = <Name extends keyof WorkbenchMethods>(
    method: Name,
    request: ZodType<RequestOf<Name>>,
  ): Method<RequestOf<Name>, ReplyOf<Name>> => ({
    request,
    answer: (given, { caller }) =>
      engine.workbench({ method, request: given, caller }, { affinity: given.run }),
  });
  return {
    startRun: onEngine(
      "startRun",
      course.extend({
        service: text,
        input: record,
        body: z.object({ base64: text, contentType: text.optional() }).optional(),
        drafts: z.record(text, text),
      }),
    ),
    resumeRun: onEngine("resumeRun", course),
    watchRun: onEngine("watchRun", run),
    stopRun: onEngine("stopRun", run),
    pipelinesAt: onEngine("pipelinesAt", run.extend({ visit: position })),
    setValue: onEngine(
      "setValue",
      run.extend({ path: z.object({ segments: z.array(segment).min(1) }), value }),
    ),
  };
}
