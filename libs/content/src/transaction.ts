import type { JobDetail, Transaction } from "@millrace/contracts";
import { DataRecord, JavaNumber, recordFromPlain } from "@millrace/values";
import { formats } from "./negotiate.ts";
import { errorRecord, formatPipeline } from "./reply.ts";

const SHOWN_BODY_BYTES = 64 * 1024;

/** A transaction as GET /tx/TID and NATS show it. */
export function transactionRecord(transaction: Transaction, traceId?: string): DataRecord {
  const { tid, status, attempts, service, reason, result, error } = transaction;
  const { status: code, contentType, body } = result?.response ?? {};
  const hasResponse = code !== undefined || body !== undefined;
  return DataRecord.of({
    tid,
    status,
    attempts: JavaNumber.long(attempts),
    service,
    reason,
    result: result?.pipeline,
    response: hasResponse
      ? DataRecord.of({ status: JavaNumber.long(code ?? 200), contentType, body })
      : undefined,
    error: error && errorRecord(error, { service, traceId }),
  });
}

export function formatTransaction(transaction: Transaction, traceId?: string): string {
  return formatPipeline(transactionRecord(transaction, traceId), formats.json, transaction.tid);
}

/** A job as administrators see it. The request's headers are left out, since they may hold a token. */
export function jobRecord(job: JobDetail): DataRecord {
  const { invocation, result, error, audit, ...facts } = job;
  const { query, body, input } = invocation ?? {};
  const record = transactionRecord(job);
  const request = invocation && {
    query: query || undefined,
    contentType: body?.contentType,
    body: body && new TextDecoder().decode(body.bytes.subarray(0, SHOWN_BODY_BYTES)),
    bodyBytes: body?.bytes.length,
    input,
  };
  record.merge(recordFromPlain({ ...facts, request, audit: audit.map((entry) => ({ ...entry })) }));
  return record;
}
