import { type Problem, type ProblemCode, ProblemError, problemOf } from "@millrace/core";
import { DataRecord } from "@millrace/values";

const TEXT_FIELDS = ["hint", "errorType", "service", "step", "operation"] as const;

export function errorToWire(error: unknown): DataRecord {
  const problem = problemOf(error);
  const message = error instanceof ProblemError ? error.message : problem.message;
  const fields = DataRecord.of({ code: problem.code, message, retryable: problem.retryable });
  for (const key of TEXT_FIELDS) if (problem[key] !== undefined) fields.append(key, problem[key]);
  return fields;
}

export function errorFromWire(fields: DataRecord): ProblemError {
  const problem: Problem = {
    code: fields.getString("code") as ProblemCode,
    message: fields.getString("message") ?? "",
    ...(fields.get("retryable") === true && { retryable: true }),
    ...Object.fromEntries(TEXT_FIELDS.filter((key) => fields.has(key)).map((key) => [key, fields.get(key)])),
  };
  return new ProblemError(problem);
}
