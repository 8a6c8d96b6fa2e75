import { describePosition, type Problem, type ProblemCode } from "@millrace/core";
import { formatIDataXml, formatValuesXml } from "@millrace/documents";
import { DataRecord, formatJson } from "@millrace/values";
import { formatHtmlTable } from "./html-table.ts";
import type { Format } from "./negotiate.ts";

/** A reply may be a few levels deeper than the deepest input that is allowed. */
export const MAX_REPLY_NESTING = 2100;

export function formatPipeline(pipeline: DataRecord, format: Format, title: string): string {
  switch (format.name) {
    case "json":
      return formatJson(pipeline, { maxNesting: MAX_REPLY_NESTING });
    case "xml":
      return formatValuesXml(pipeline);
    case "pipeline":
      return formatIDataXml(pipeline);
    case "html":
      return formatHtmlTable(pipeline, title, MAX_REPLY_NESTING);
  }
}

const STATUSES: Readonly<Record<ProblemCode, number>> = {
  BAD_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  UNKNOWN_SERVICE: 404,
  METHOD_NOT_ALLOWED: 405,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
  KEY_REUSED: 422,
  THROTTLED: 429,
  SERVICE_FAILED: 500,
  INVALID_DEFINITION: 500,
  UNSUPPORTED: 500,
  INTERNAL: 500,
  CANCELLED: 503,
  OVERLOADED: 503,
  UNAVAILABLE: 503,
  TIMED_OUT: 504,
};

/** Whatever went wrong inside a running service is that service's failure, and not the request's. */
export function statusOf({ code, service }: Problem): number {
  return service === undefined || code === "LIMIT_EXCEEDED" ? STATUSES[code] : 500;
}

/** The body of an error reply. `service` is the one that was asked for, for problems that name none. */
export function errorRecord(
  problem: Problem,
  context: { service?: string; traceId?: string } = {},
): DataRecord {
  const { at, code, message, hint, step, operation } = problem;
  return DataRecord.of({
    $error: at ? `${describePosition(at)}: ${message}` : message,
    $errorType: problem.errorType ?? "com.wm.app.b2b.server.ServiceException",
    $errorInfo: DataRecord.of({
      service: problem.service ?? context.service ?? null,
      step: step ?? null,
      traceId: context.traceId,
      code,
      operation,
      line: at && String(at.line),
      column: at && String(at.column),
      hint,
      retryable: problem.retryable || undefined,
    }),
  });
}

/** The problem that an error reply tells of, for clients. */
export function problemFromRecord(record: DataRecord): Problem | undefined {
  const message = record.getString("$error");
  if (message === undefined) return undefined;
  const info = record.getRecord("$errorInfo") ?? new DataRecord();
  const code = info.getString("code") ?? "";
  const step = info.getString("step");
  return {
    code: code in STATUSES ? (code as ProblemCode) : "SERVICE_FAILED",
    message,
    errorType: record.getString("$errorType"),
    hint: info.getString("hint"),
    retryable: info.get("retryable") === true,
    ...(step !== undefined && {
      service: info.getString("service"),
      step,
      operation: info.getString("operation"),
    }),
  };
}
