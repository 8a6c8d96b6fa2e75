import type { LogLevel } from "@millrace/core";
import { defineService, type Frame, field } from "@millrace/flow";
import { textOf } from "@millrace/values";
import { ifFitting, optional, setting } from "../support/parameters.ts";

const LEVEL_NAMES = new Map<string, LogLevel>([
  ["fatal", "error"],
  ["error", "error"],
  ["warn", "warn"],
  ["warning", "warn"],
  ["debug", "debug"],
  ["trace", "trace"],
]);
/** Old servers count from 1, the gravest, to 10, and show up to 4 by default. */
const LEVEL_NUMBERS: readonly LogLevel[] = [
  "error",
  "error",
  "error",
  "warn",
  "info",
  "debug",
  "debug",
  "debug",
];

const level = ifFitting(
  setting(
    "`Fatal`, `Error`, `Warn`, `Info`, `Debug`, `Trace`, `Off`, or a number from 1 to 10. Otherwise `Info`.",
  ),
);

const CONTEXT = Symbol("log context");
const contextOf = ({ execution }: Frame): { id?: string } => execution.lifetime.keep(CONTEXT, () => ({}));

function write(caller: Frame, asked: string | undefined, facts: object, message: string): void {
  const name = asked?.toLowerCase() ?? "";
  if (name === "off") return;
  const chosen = /^\d+$/.test(name)
    ? (LEVEL_NUMBERS[Number(name)] ?? "trace")
    : (LEVEL_NAMES.get(name) ?? "info");
  const origin = {
    service: caller.owner.name,
    contextId: contextOf(caller).id,
    traceparent: caller.execution.traceparent,
  };
  caller.execution.environment.log[chosen]({ ...origin, ...facts }, message);
}

export const loggingServices = [
  defineService({
    name: "pub.flow:debugLog",
    summary: "Writes a message to the server's log.",
    input: {
      message: ifFitting(field.string("The message.", optional)),
      function: ifFitting(field.string("A label for where the message comes from.", optional)),
      level,
    },
    output: {},
    run: (input, caller) => write(caller, input.level, { function: input.function }, input.message ?? ""),
  }),
  defineService({
    name: "pub.flow:tracePipeline",
    summary: "Writes every variable of the pipeline to the server's log.",
    input: { level },
    output: {},
    run: (input, caller, pipeline) => write(caller, input.level, {}, `pipeline: ${textOf(pipeline)}`),
  }),
  defineService({
    name: "pub.flow:setCustomContextID",
    summary: "Labels what the flows of this call write to the log from here on.",
    input: { id: ifFitting(setting("The label, logged as `contextId`. Without it the label is removed.")) },
    output: {},
    run({ id }, caller) {
      contextOf(caller).id = id;
    },
  }),
];
