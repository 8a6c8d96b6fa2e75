import { decodeText } from "@millrace/documents";
import { parsePath, type ResponseSettings, readPath } from "@millrace/flow";
import { mistake, parseYamlTree } from "@millrace/packages/yaml";
import { DataRecord, deepCopy, type Value } from "@millrace/values";
import { readDataFile } from "../data-files.ts";
import { differences, shown } from "../differences.ts";
import type { Ending, Plan, TestCase } from "../model.ts";
import { testFile, type YamlTest } from "./syntax.ts";

/** The cases of a `.test.yaml` file. `neighbour` is the service that it is named after. Throws every mistake in it. */
export function readYamlSuite(content: string | Uint8Array, file: string, neighbour?: string): TestCase[] {
  const {
    service: common = neighbour,
    mocks: shared = new Map(),
    tests,
  } = testFile.read(parseYamlTree(content, file), { key: "the file" });
  return tests.map((test) => {
    const { name, skip, service = common } = test;
    if (service === undefined)
      throw mistake(test, 'a test needs "service"', "name it here, or once at the top of the file");
    return { suite: common ?? file, name, service, file, skip, plan: () => planOf(test, shared, file) };
  });
}

async function planOf(test: YamlTest, shared: NonNullable<Plan["mocks"]>, file: string): Promise<Plan> {
  const input = test.inputFile === undefined ? new DataRecord() : await readDataFile(test.inputFile, file);
  if (test.input) input.merge(deepCopy(test.input));
  const own = [...(test.mocks ?? [])];
  return {
    input,
    mocks: new Map([...shared, ...own]),
    // A mock whose name is misspelt would let the real call through, and nobody would know.
    calls: new Map<string, number | "at least once">([
      ...own.map(([name]) => [name, "at least once"] as const),
      ...(test.calls ?? []),
    ]),
    error: test.mustFail ? { message: test.error, errorType: test.errorType } : undefined,
    assertions: [(ending) => faultsOf(test, ending)],
  };
}

function faultsOf({ output, absent = [], response }: YamlTest, ending: Ending): string[] {
  const present = absent.flatMap((path) => {
    const value = readPath(ending.pipeline, parsePath(path));
    return value === undefined ? [] : `${path}: expected it to be absent, but got ${shown(value)}`;
  });
  const headers = response?.headers && lowerCased(response.headers);
  return [
    ...(output ? differences(output, ending.pipeline, { byText: true }) : []),
    ...present,
    ...(response
      ? differences(DataRecord.of({ ...response, headers }), responseRecord(ending.response), {}, "response")
      : []),
  ];
}

function lowerCased(headers: Iterable<readonly [string, Value]>): DataRecord {
  return DataRecord.from([...headers].map(([name, value]) => [name.toLowerCase(), value]));
}

/** What a flow has set as its response, in the terms of a test's `response`. */
export function responseRecord({
  status = 200,
  contentType,
  headers,
  body,
}: ResponseSettings = {}): DataRecord {
  const charset = /charset="?([^\s;"]+)/i.exec(contentType ?? "")?.[1];
  return DataRecord.of({
    status: String(status),
    contentType,
    headers: lowerCased(headers ?? []),
    body: body instanceof Uint8Array ? textIn(body, charset) : body,
  });
}

/** A body that is no text is compared as base64. */
function textIn(body: Uint8Array, charset: string | undefined): string {
  try {
    return decodeText(body, { kind: "text", charset });
  } catch {
    return Buffer.from(body).toString("base64");
  }
}
