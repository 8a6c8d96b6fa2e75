import { problemError } from "@millrace/core";
import { decodeText } from "@millrace/documents";
import {
  type Draft,
  draftConstant,
  formatYaml,
  mapping,
  parseYamlTree,
  valueUnder,
} from "@millrace/packages/yaml";
import type { DataRecord } from "@millrace/values";
import type { Answer, ExpectedError } from "../model.ts";
import type { Recording } from "../record.ts";
import { draftObject } from "./objects.ts";
import { responseRecord } from "./suite.ts";
import { testFile } from "./syntax.ts";

export interface TestFile {
  /** Its text with one more test at the end. What was in it stays as it was written. */
  with(name: string, recording: Recording): string;
}

/** Throws if no test can be added to what is there. */
export function openTestFile(existing: Uint8Array | undefined, file: string): TestFile {
  const before = existing ? decodeText(existing, { kind: "text", file }) : "";
  const isNew = before.trim() === "";
  const indent = isNew ? "  " : indentOfTests(before, file);
  const lead = isNew ? "tests:\n" : `${before.endsWith("\n") ? "" : "\n"}\n`;
  return {
    with(name, recording) {
      const entry = formatYaml({ items: [draftTest(name, recording)], spread: true });
      const addition = lead + entry.replace(/^(?=.)/gm, indent);
      return before + (before.includes("\r\n") ? addition.replaceAll("\n", "\r\n") : addition);
    },
  };
}

function indentOfTests(text: string, file: string): string {
  const root = parseYamlTree(text, file);
  testFile.read(root, { key: "the file" });
  const tests = valueUnder(root, "tests");
  const isLast = root.kind === "mapping" && root.entries.at(-1)?.value === tests;
  const line = tests?.kind === "list" && isLast ? text.split(/\r\n?|\n/)[tests.at.line - 1] : undefined;
  const indent = /^( *)-/.exec(line ?? "")?.[1];
  if (indent !== undefined) return indent;
  throw problemError(
    "CONFLICT",
    `cannot add a test to ${file}, which does not end with a list under "tests"`,
    {
      hint: "name another file with --out",
    },
  );
}

function draftPipeline(pipeline: DataRecord | undefined): Draft | undefined {
  return pipeline?.size ? draftConstant(pipeline, draftObject) : undefined;
}

function errorKeys(error: ExpectedError | undefined): Record<string, string | undefined> {
  return { error: error?.message, errorType: error?.errorType };
}

function draftAnswer({ output, error }: Answer): Draft {
  return mapping({ output: draftPipeline(output), ...errorKeys(error), transient: error?.retryable });
}

function draftTest(name: string, { service, input, mocks, output, response, error }: Recording): Draft {
  const entries = [...mocks].map(([key, answers]) => {
    const items = answers.map(draftAnswer);
    return { key, value: items.length > 1 ? { items, spread: true } : (items[0] as Draft) };
  });
  const expectedResponse =
    response && Object.keys(response).length > 0 ? responseRecord(response) : undefined;
  if (!response?.headers?.length) expectedResponse?.delete("headers");
  return mapping(
    {
      name,
      service,
      input: draftPipeline(input),
      mocks: entries.length > 0 && { entries, spread: true },
      output: draftPipeline(output),
      response: draftPipeline(expectedResponse),
      ...errorKeys(error),
    },
    { spread: true },
  );
}
