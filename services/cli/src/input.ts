import { readPipelineFile } from "@millrace/content";
import type { Limits } from "@millrace/core";
import { parsePath, writePath } from "@millrace/flow";
import { setting } from "@millrace/platform";
import { DataRecord, List } from "@millrace/values";
import { readNamedFile, UsageError } from "./command-line.ts";

export const inputSettings = {
  input: setting.text(
    "JSON, a saved pipeline, or any other XML, which arrives as `node`; - is standard input",
    "file",
  ),
};

export const PAIRS_ARGUMENT = [
  "[name=value...]",
  "inputs; a name may be a path, and one that repeats makes a list",
] as const;

/** The pipeline that a command line gives a service. Pairs win over the file. */
export async function readInput(
  file: string | undefined,
  pairs: readonly string[],
  limits: Limits,
): Promise<DataRecord> {
  const malformed = pairs.find((pair) => !pair.includes("="));
  if (malformed !== undefined) throw new UsageError(`an input is written name=value, unlike "${malformed}"`);
  const pipeline =
    file === undefined ? new DataRecord() : await readPipelineFile(readNamedFile(file), file, limits);
  for (const [name, group] of Map.groupBy(pairs, (pair) => pair.slice(0, pair.indexOf("=")))) {
    const values = group.map((pair) => pair.slice(name.length + 1));
    writePath(pipeline, parsePath(name), values.length > 1 ? new List("string", values) : (values[0] ?? ""));
  }
  return pipeline;
}
