import type { Field, MapEntry, Path, Step } from "@millrace/flow";
import { DataRecord, JavaNumber, List, type Value } from "@millrace/values";
import * as fc from "fast-check";

/** Pieces that mean something to YAML, to XML or to a path. */
const PIECES = [
  ..." \n\t#:-=%/\"'\\[]{}(),;&<>!*?@|é😀",
  "a",
  "b",
  "007",
  "no",
  "null",
  "is",
  "value",
  " as string",
  "()",
  "%a%",
  "$default",
];

const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(""));
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const few = <T>(arbitrary: fc.Arbitrary<T>) => fc.array(arbitrary, { maxLength: 3 });
const flag = maybe(fc.constant(true));
const dimension = fc.constantFrom(0, 1, 2);
const type = fc.constantFrom("string", "record", "object");
const service = fc.constantFrom("a.b:c", "pub.string:trim");

/** The vendor's paths have no way to write a double quote in a name. */
const name = text.map((one) => one.replaceAll('"', ""));
const segment = fc.record({
  name,
  occurrence: maybe(fc.nat(1)),
  indexes: maybe(fc.array(fc.nat(3), { minLength: 1, maxLength: 2 })),
  dimension,
});
const path: fc.Arbitrary<Path> = fc.record({
  segments: fc.array(segment, { minLength: 1, maxLength: 3 }),
  type: maybe(type),
});

const record = (item: fc.Arbitrary<Value>) =>
  few(fc.tuple(text, item)).map((entries) => DataRecord.from(entries));
const scalar: fc.Arbitrary<Value> = fc.oneof(
  text,
  fc.constantFrom<Value>(null, true, false, new JavaNumber("Long", "7"), new Date(5000), Buffer.from("hi")),
);
const strings = few(text).map((items) => new List("string", items));
const value: fc.Arbitrary<Value> = fc.oneof(
  scalar,
  strings,
  few(strings).map((rows) => new List("strings", rows)),
  record(fc.oneof(scalar, strings)),
  few(record(scalar)).map((items) => new List("record", items)),
);

const common = { comment: maybe(text), disabled: flag };
const kind = <const K>(word: K) => fc.constant(word);

const plainEntry = fc.oneof(
  fc.record({
    kind: kind("link"),
    from: path,
    to: path,
    condition: maybe(text),
    conditionDisabled: flag,
    ...common,
  }),
  fc.record({
    kind: kind("set"),
    to: path,
    value,
    keepExisting: flag,
    variables: flag,
    globals: flag,
    ...common,
  }),
  fc.record({ kind: kind("drop"), path, ...common }),
);
const call = {
  service,
  input: few(plainEntry),
  output: few(plainEntry),
  validateInput: flag,
  validateOutput: flag,
};
const entry: fc.Arbitrary<MapEntry> = fc.oneof(
  plainEntry,
  fc.record({ kind: kind("transform"), ...call, ...common }),
  fc.record({
    kind: kind("forEach"),
    from: path,
    to: path,
    mode: fc.constantFrom("merge", "append", "overwrite"),
    condition: maybe(text),
    entries: few(plainEntry),
    ...common,
  }),
);

const properties = { ...common, label: maybe(text), scope: maybe(path), timeout: maybe(text) };
const outcome = fc.constantFrom("success", "failure");

export const step: fc.Arbitrary<Step> = fc.letrec<{ step: Step }>((tie) => {
  const steps = few(tie("step"));
  return {
    step: fc.oneof(
      { maxDepth: 2 },
      fc.record({ kind: kind("map"), entries: few(entry), ...properties }),
      fc.record({ kind: kind("invoke"), ...call, ...properties }),
      fc.record({
        kind: kind("exit"),
        from: text,
        signal: outcome,
        message: maybe(text),
        errorType: maybe(text),
        rethrow: maybe(path),
        ...properties,
      }),
      fc.record({
        kind: kind("sequence"),
        exitOn: fc.constantFrom("success", "failure", "done"),
        form: maybe(fc.constantFrom("try", "catch", "finally")),
        steps,
        ...properties,
      }),
      fc.record({ kind: kind("branch"), switch: maybe(path), steps, ...properties }),
      fc.record({ kind: kind("loop"), input: maybe(path), output: maybe(path), steps, ...properties }),
      fc.record({
        kind: kind("repeat"),
        count: maybe(text),
        backoff: maybe(text),
        repeatOn: outcome,
        steps,
        ...properties,
      }),
    ),
  };
}).step;

export const field: fc.Arbitrary<Field> = fc.letrec<{ field: Field }>((tie) => {
  const declared = {
    name: text,
    dimension,
    optional: flag,
    notNull: flag,
    comment: maybe(text),
    choices: maybe(few(text)),
  };
  const constraints = fc.record({
    base: maybe(fc.constantFrom("integer", "gYear")),
    pattern: maybe(text),
    maxLength: maybe(fc.nat(9)),
  });
  return {
    field: fc.oneof(
      { maxDepth: 2 },
      fc.record({ type: kind("string"), constraints: maybe(constraints), ...declared }),
      fc.record({
        type: kind("object"),
        javaClass: maybe(fc.constantFrom("byte[]", "java.lang.Long")),
        ...declared,
      }),
      fc.record({ type: kind("record"), reference: service, ...declared }),
      fc.record({ type: kind("record"), fields: few(tie("field")), closed: flag, ...declared }),
    ),
  };
}).field;
