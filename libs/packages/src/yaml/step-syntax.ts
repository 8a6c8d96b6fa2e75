import { type MapEntry, parsePath, type SequenceStep, type Step } from "@millrace/flow";
import { compact } from "../normal-form.ts";
import {
  byKey,
  type Key,
  type KeyedSyntax,
  type Keys,
  keyed,
  optional,
  required,
  type ValuesOf,
} from "./keyed-syntax.ts";
import { callKeys, comment, drops, mapEntries } from "./map-syntax.ts";
import {
  filledText,
  flag,
  listOf,
  mapped,
  named,
  oneOf,
  oneOrMore,
  optionalText,
  type Syntax,
} from "./syntax.ts";
import { mistake, type YamlNode } from "./tree.ts";

/** The count of a REPEAT that has none. */
export const FOREVER = "forever";

const path = mapped(optionalText, (text) => (text === undefined ? undefined : parsePath(text)));

export const steps: Syntax<Step[]> = named("steps", () =>
  listOf(
    byKey("a step", {
      invoke,
      map,
      sequence: sequence("sequence", "Runs these steps in order."),
      try: sequence("try", "Runs these steps. A catch or a finally that comes next deals with a failure."),
      catch: catching,
      finally: sequence("finally", "Runs these steps after the try before it, whether or not that failed."),
      switch: switching,
      branch,
      loop,
      repeat,
      exit,
      drop,
    }),
  ),
);

const commonKeys = {
  label: optional(optionalText, "A name for the step, which an exit can use."),
  when: optional(optionalText, "The label of a case: a value, /pattern/, $null, $default or an expression."),
  scope: optional(path, "The record that the step sees as its whole pipeline."),
  timeout: optional(optionalText, "Seconds, or %variable%."),
  disabled: optional(flag, "Keeps the step in the file, but does not run it."),
  comment: optional(comment, "A note for readers. The # lines above the step count as one too."),
};

/** One form of step: its own keys, and those that every step has. */
function form<Table extends Keys>(
  noun: string,
  table: Table,
  build: (values: ValuesOf<Table>, node: YamlNode) => Step,
): KeyedSyntax<Step> {
  return keyed(noun, { ...table, ...commonKeys }, (values, node) => {
    const { label, when, scope, timeout, disabled, comment } = values as ValuesOf<typeof commonKeys>;
    if (label !== undefined && when !== undefined)
      throw mistake(node, "label and when are the same thing: give one");
    return compact({
      ...build(values as ValuesOf<Table>, node),
      label: when ?? label,
      comment: comment ?? node.comment,
      scope,
      timeout,
      disabled,
      at: node.at,
    });
  });
}

const joined = (entries: MapEntry[] = [], dropped: MapEntry[] = []): MapEntry[] => [...entries, ...dropped];

const invoke = form(
  "an invoke",
  {
    invoke: required(filledText, "The service to call: folder.subfolder:name."),
    ...callKeys,
    dropBefore: optional(drops, "Variables to remove before the call."),
    drop: optional(drops, "Variables to remove after the call."),
  },
  (keys) => ({
    kind: "invoke",
    service: keys.invoke,
    input: joined(keys.in, keys.dropBefore),
    output: joined(keys.out, keys.drop),
    validateInput: keys.validateInput,
    validateOutput: keys.validateOutput,
  }),
);

const map = form(
  "a map",
  {
    map: required(mapEntries, "Sets variables: name: =variable, or name: constant."),
    drop: optional(drops, "Variables to remove afterwards."),
  },
  (keys) => ({ kind: "map", entries: joined(keys.map, keys.drop) }),
);

const drop = form("a drop", { drop: required(drops, "Variables to remove.") }, (keys) => ({
  kind: "map",
  entries: keys.drop,
}));

const exitOn = optional(
  oneOf<SequenceStep["exitOn"]>(["failure", "success", "done"]),
  "What ends it early: the first failure (the default), the first success, or nothing.",
);

function sequence(word: "sequence" | "try" | "finally", description: string): KeyedSyntax<Step> {
  const body = { [word]: required(steps, description) } as Record<typeof word, Key<Step[]>>;
  return form(`a ${word}`, { ...body, exitOn }, (keys) => ({
    kind: "sequence",
    exitOn: keys.exitOn ?? "failure",
    form: word === "sequence" ? undefined : word,
    steps: keys[word],
  }));
}

const catching = form(
  "a catch",
  {
    catch: required(steps, "Runs these steps if the try before it failed."),
    only: optional(oneOrMore(filledText), "The exception classes that it takes."),
    except: optional(oneOrMore(filledText), "The exception classes that it lets pass."),
    exitOn,
  },
  ({ catch: body, only, except, exitOn = "failure" }, node) => {
    if (only && except) throw mistake(node, "a catch takes only or except, not both");
    const errorTypes = only ?? except ?? [];
    const catches =
      errorTypes.length > 0 ? compact({ errorTypes, exclude: except !== undefined }) : undefined;
    return { kind: "sequence", exitOn, form: "catch", catches, steps: body };
  },
);

const switching = form(
  "a switch",
  {
    switch: required(
      mapped(filledText, (text) => parsePath(text)),
      "The variable whose value picks a case.",
    ),
    cases: required(steps, "Steps, each with the value that picks it under when."),
  },
  (keys) => ({ kind: "branch", switch: keys.switch, steps: keys.cases }),
);

const branch = form(
  "a branch",
  { branch: required(steps, "Steps, each with an expression under when. The first that holds runs.") },
  (keys) => ({ kind: "branch", steps: keys.branch }),
);

const loop = form(
  "a loop",
  {
    loop: required(path, "The list to go through. Inside the loop, it stands for one element."),
    collect: optional(path, "The variable whose value after each pass is gathered into a list."),
    steps: required(steps, "What runs for each element."),
  },
  (keys) => ({ kind: "loop", input: keys.loop, output: keys.collect, steps: keys.steps }),
);

const repeat = form(
  "a repeat",
  {
    repeat: required(filledText, `The count: a number, %variable% or ${FOREVER}.`),
    while: optional(
      oneOf(["failure", "success"]),
      "The outcome that leads to another run. Without it, failure.",
    ),
    backoff: optional(optionalText, "Seconds between runs, or %variable%."),
    steps: required(steps, "What is repeated."),
  },
  (keys) => ({
    kind: "repeat",
    count: keys.repeat === FOREVER ? undefined : keys.repeat,
    backoff: keys.backoff,
    repeatOn: keys.while ?? "failure",
    steps: keys.steps,
  }),
);

const exit = form(
  "an exit",
  {
    exit: required(filledText, "What to leave: $flow, $parent, $loop, $iteration or a label."),
    signal: optional(
      oneOf(["success", "failure"]),
      "Without it, failure if a failure is described, else success.",
    ),
    message: optional(optionalText, "The failure's message. It may hold %variable%."),
    errorType: optional(optionalText, "The exception class to fail with."),
    rethrow: optional(path, "The variable that holds a caught failure to throw again."),
  },
  ({ exit: from, signal, message, errorType, rethrow }) => ({
    kind: "exit",
    from,
    signal: signal ?? ((message ?? errorType ?? rethrow) ? "failure" : "success"),
    message,
    errorType,
    rethrow,
  }),
);
