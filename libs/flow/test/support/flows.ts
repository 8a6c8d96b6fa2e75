import { setTimeout as sleep } from "node:timers/promises";
import { fromPlain, recordFromPlain, recordToPlain } from "@millrace/values";
import {
  compileFlow,
  defineService,
  environmentOf,
  field,
  namespaceOf,
  parsePath,
  parseSegment,
  runOnce,
  serviceError,
  splitPath,
} from "../../src/index.ts";

const TYPES = { 1: "string", 2: "record", 3: "object" };

/** A path as flow.xml writes it (`/rows;2;1/id;1;0`), or one without types. */
export function path(text) {
  if (!text.includes(";")) return parsePath(text);
  const parts = splitPath(text).map((part) => part.split(";"));
  const segments = parts.map(([name, , dimension]) => ({
    ...parseSegment(name),
    dimension: Number(dimension),
  }));
  return { segments, type: TYPES[parts.at(-1)[1]] };
}

export const link = (from, to, more) => ({ kind: "link", from: path(from), to: path(to), ...more });
export const set = (to, value, more) => ({ kind: "set", to: path(to), value: fromPlain(value), ...more });
export const drop = (name) => ({ kind: "drop", path: path(name) });
export const transform = (service, input, output) => ({ kind: "transform", service, input, output });

export const map = (...entries) => ({ kind: "map", entries });
export const invoke = (service, input = [], output = []) => ({ kind: "invoke", service, input, output });
export const sequence = (exitOn, ...steps) => ({ kind: "sequence", exitOn, steps });
export const block = (form, ...steps) => ({ kind: "sequence", exitOn: "failure", form, steps });
export const branch = (on, ...steps) => ({ kind: "branch", switch: on && path(on), steps });
export const loop = (input, output, ...steps) => ({
  kind: "loop",
  input: path(input),
  output: output && path(output),
  steps,
});
export const repeat = (count, repeatOn, ...steps) => ({ kind: "repeat", count, repeatOn, steps });
export const exit = (from, signal = "success", message) => ({ kind: "exit", from, signal, message });
export const labelled = (label, step) => ({ ...step, label });

/** Steps that leave a trace: `note` is seen in the result's `notes` even when its changes are rolled back. */
export const note = (text) => invoke("test:note", [set("text", text, { variables: true })], [drop("text")]);
export const fail = (message = "broken", errorType) =>
  invoke("test:fail", [set("message", message), ...(errorType ? [set("errorType", errorType)] : [])]);

function testServices(notes, waits) {
  const service = (name, input, output, run) =>
    defineService({
      name,
      summary: "",
      input,
      output,
      run: waits ? async (...args) => run(...args) : run,
    });
  const text = field.string("");
  return [
    service("test:note", { text }, {}, (input) => void notes.push(input.text)),
    service("test:fail", { message: text, errorType: field.string("", { optional: true }) }, {}, (input) => {
      throw serviceError(input.message, input.errorType);
    }),
    service(
      "test:add",
      { a: field.integer(""), b: field.integer("") },
      { sum: field.integer("") },
      ({ a, b }) => ({ sum: a + b }),
    ),
    service("test:sleep", { ms: field.integer("") }, {}, ({ ms }) => sleep(ms)),
    service("test:lastError", {}, { lastError: field.string("", { optional: true }) }, (_, caller) => ({
      lastError: caller.execution.lastError?.facts.problem.message,
    })),
    service("test:caught", {}, { caught: field.object("") }, (_, caller) => ({ caught: caller.caught })),
  ];
}

/** Runs steps as the flow `test:main`. With `waits`, every test service answers through a promise. */
export async function run(steps, input = {}, options = {}) {
  const {
    dialect = "modern",
    flows = {},
    records,
    waits = false,
    more = [],
    environment,
    execution,
  } = options;
  const notes = [];
  const services = [...testServices(notes, waits), ...more];
  let inner = namespaceOf([]);
  const namespace = {
    service: (name) => inner.service(name),
    serviceNames: () => inner.serviceNames(),
    record: (name) => inner.record(name),
  };
  for (const [name, flow] of Object.entries({ ...flows, "test:main": steps })) {
    services.push(
      compileFlow({ name, dialect, ...(Array.isArray(flow) ? { steps: flow } : flow) }, namespace),
    );
  }
  inner = namespaceOf(services, records);
  const record = Symbol.iterator in input ? input : recordFromPlain(input);
  const error = await runOnce(
    environmentOf({ namespace, ...environment }),
    "test:main",
    record,
    execution,
  ).then(
    () => undefined,
    (thrown) => thrown.problem ?? Promise.reject(thrown),
  );
  return { pipeline: recordToPlain(record), record, notes, error };
}
