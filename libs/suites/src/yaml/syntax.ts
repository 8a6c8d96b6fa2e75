import { ProblemError } from "@millrace/core";
import {
  dictionary,
  filledText,
  flag,
  type JsonSchema,
  keyed,
  listOf,
  mapped,
  mistake,
  named,
  oneOrMore,
  optional,
  readRecord,
  required,
  type Syntax,
  schemaOf,
  text,
  wholeNumber,
  YamlMistakes,
} from "@millrace/packages/yaml";
import type { DataRecord } from "@millrace/values";
import type { Answer } from "../model.ts";
import { OBJECT_TAGS } from "./objects.ts";

const pipeline: Syntax<DataRecord> = {
  read(node, context) {
    try {
      return readRecord(node.kind === "list" && node.tag === "pairs" ? node.items : [node], {
        ...context,
        moreTags: OBJECT_TAGS,
      });
    } catch (error) {
      if (error instanceof YamlMistakes || !(error instanceof ProblemError)) throw error;
      throw mistake(node, `in a document under ${context.key}, ${error.message}`);
    }
  },
  schema: () => ({ type: ["object", "array", "null"] }),
};

function byName<T>(value: Syntax<T>): Syntax<Map<string, T>> {
  const entries = dictionary(
    value.schema,
    (key, node, context) => [key.text, value.read(node, context)] as const,
  );
  return mapped(entries, (pairs) => new Map(pairs));
}

const answer = keyed(
  "a mock",
  {
    input: optional(pipeline, "What the call must be given. It may be given more."),
    output: optional(pipeline, "What the call adds to the pipeline."),
    error: optional(text, "Fails with this message."),
    errorType: optional(filledText, "The exception class to fail with."),
    transient: optional(flag, "The failure is one that is retried."),
    service: optional(filledText, "Runs this service instead."),
  },
  ({ error: message, errorType, transient: retryable, ...rest }, node): Answer => {
    if (message === undefined && errorType === undefined && !retryable) return rest;
    if (rest.output || rest.service) throw mistake(node, "a mock that fails has no output or service");
    return {
      ...rest,
      error: { message: message ?? "the mock failed", ...(errorType && { errorType }), retryable },
    };
  },
);

/** A mock with nothing under it does nothing. */
const mocks = named("mocks", () =>
  byName(mapped(oneOrMore(answer), (answers) => (answers.length > 0 ? answers : [{}]))),
);

const response = keyed(
  "a response",
  {
    status: optional(text, "The HTTP status."),
    contentType: optional(text, "The content type."),
    headers: optional(pipeline, "Headers that must be set."),
    body: optional(text, "The whole body."),
  },
  (keys) => keys,
);

const test = keyed(
  "a test",
  {
    name: required(filledText, "What the test shows."),
    service: optional(filledText, "The service to run, if not the file's."),
    skip: optional(flag, "Reports the test as skipped."),
    inputFile: optional(filledText, "JSON, a saved pipeline, or any other XML, which arrives as node."),
    input: optional(pipeline, "The pipeline to start with. It wins over inputFile."),
    mocks: optional(
      mocks,
      "Services to replace, each with an answer or a list of them. Each must be called.",
    ),
    output: optional(pipeline, "What the pipeline must hold at the end. Records may hold more."),
    absent: optional(oneOrMore(filledText), "Paths that must not be in the pipeline at the end."),
    response: optional(response, "What the flow must have set as its HTTP response."),
    calls: optional(byName(wholeNumber), "How often each of these services must be called."),
    error: optional(text, "The service must fail with a message that has this in it."),
    errorType: optional(filledText, "The service must fail with this exception class."),
  },
  (keys, node) => {
    const mustFail = keys.error !== undefined || keys.errorType !== undefined;
    if (mustFail && (keys.output || keys.absent || keys.response))
      throw mistake(node, "a test that expects an error has no output, absent or response");
    return { ...keys, mustFail, at: node.at };
  },
);

export type YamlTest = ReturnType<typeof test.read>;

export const testFile = keyed(
  "a test file",
  {
    service: optional(
      filledText,
      "The service to run. Under ns/, it is the one that the file is named after.",
    ),
    mocks: optional(mocks, "Mocks for every test in the file."),
    tests: required(listOf(test), "The tests."),
  },
  (keys) => keys,
);

export function testSchema(): JsonSchema {
  return schemaOf("Tests of Millrace services", testFile);
}
