import type { Body, Invocation } from "@millrace/contracts";
import { DataRecord, encodeBinary } from "@millrace/values";

/** Whether a repeat asks for what the first request did. Headers and the way in do not count. */
export function isSameInput(first: Invocation, repeat: Invocation): boolean {
  const input = (invocation: Invocation): Uint8Array => encodeBinary(invocation.input ?? new DataRecord());
  return (
    first.service === repeat.service &&
    (first.query ?? "") === (repeat.query ?? "") &&
    Buffer.compare(contentOf(first.body), contentOf(repeat.body)) === 0 &&
    Buffer.compare(input(first), input(repeat)) === 0
  );
}

/** A client makes up a new multipart boundary each time that it sends the same form. */
function contentOf(body: Body | undefined): Uint8Array {
  const boundary = /^multipart\/.*boundary="?([^";]+)/i.exec(body?.contentType ?? "")?.[1];
  if (!body || !boundary) return body?.bytes ?? new Uint8Array();
  return Buffer.from(Buffer.from(body.bytes).toString("latin1").replaceAll(`--${boundary}`, "--"), "latin1");
}
