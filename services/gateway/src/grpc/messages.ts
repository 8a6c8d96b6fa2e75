import { formatPipeline, formats, MAX_REPLY_NESTING } from "@millrace/content";
import type { Body, Invocation, Result } from "@millrace/contracts";
import { limitExceeded, problemError } from "@millrace/core";
import type { InvokeRequest, InvokeResponse } from "@millrace/proto/v1/invoker";
import { DataRecord } from "@millrace/values";
import { responseBodyType } from "../routes/service-reply.ts";
import type { GatewaySettings } from "../settings.ts";
import type { GrpcCall } from "./calls.ts";
import { recordFromWire, recordToWire } from "./values.ts";

const NO_BYTES = new Uint8Array();

export function invocationOf(
  request: InvokeRequest,
  { caller, transport }: GrpcCall,
  { maxBodyBytes, maxNesting }: GatewaySettings,
): Invocation {
  const { service, fields, pipeline } = request;
  if (service === "") throw problemError("BAD_INPUT", "the request names no service");
  const body = bodyOf(request);
  if (body && body.bytes.length > maxBodyBytes) throw limitExceeded("bodyBytes", maxBodyBytes);
  return {
    service,
    caller,
    query: new URLSearchParams(fields).toString(),
    body,
    input: pipeline && recordFromWire(pipeline, maxNesting),
    transport,
    preferResponse: true,
  };
}

function bodyOf({ json, body, contentType }: InvokeRequest): Body | undefined {
  if (json && body.length > 0) throw problemError("BAD_INPUT", "a request may have json or a body, not both");
  if (json) return { bytes: Buffer.from(json), contentType: "application/json; charset=utf-8" };
  return body.length > 0 ? { bytes: body, contentType: contentType || undefined } : undefined;
}

export function responseOf(
  { response = {}, pipeline = new DataRecord() }: Result,
  typedOutput: boolean,
): InvokeResponse {
  const { body, status = 200, headers = [] } = response;
  const empty: InvokeResponse = {
    json: "",
    pipeline: undefined,
    body: NO_BYTES,
    contentType: "",
    status,
    headers: headers.map(([name, value]) => ({ name, value })),
  };
  if (body !== undefined) {
    const bytes = typeof body === "string" ? Buffer.from(body) : body;
    return { ...empty, body: bytes, contentType: responseBodyType(response) };
  }
  return typedOutput
    ? { ...empty, pipeline: recordToWire(pipeline, MAX_REPLY_NESTING) }
    : { ...empty, json: formatPipeline(pipeline, formats.json, "") };
}
