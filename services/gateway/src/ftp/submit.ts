import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorRecord, formatPipeline, formats } from "@millrace/content";
import { type Invocation, requireService } from "@millrace/contracts";
import { problemOf } from "@millrace/core";
import { isServiceNode } from "@millrace/packages";
import { traceIdOf } from "@millrace/platform";
import { DataRecord } from "@millrace/values";
import { lookup } from "mime-types";
import { logFailure } from "../failure-log.ts";
import type { Visit } from "../traffic.ts";
import { receiveFile } from "./data-connection.ts";
import { failureReply, Refusal, type Reply } from "./replies.ts";
import type { Session } from "./session.ts";

/** The end of a file and the death of its sender look alike, until the control connection closes as well. */
const SETTLE_MS = 10;

/** STOR: runs the folder's service on the file, and answers only once it has ended. */
export async function submit(session: Session, written: string): Promise<Reply> {
  const { traffic, settings, log } = session.context;
  const path = session.resolve(written);
  const service = serviceFor(session, path);
  const visit = traffic.begin("STOR", undefined);
  visit.span?.set({ "millrace.service": service });
  let reply: Reply;
  try {
    visit.admit();
    session.files.delete(`${path}.out`);
    const bytes = await session.transfer((route, bounds) =>
      receiveFile(route, { ...bounds, maxBytes: settings.maxBodyBytes }, (size) => visit.buffer(size)),
    );
    await sleep(SETTLE_MS);
    session.cancellation.signal.throwIfAborted();
    // As a failed export leaves it. The service would run without any input.
    if (bytes.length === 0 && /\.(?:xml|json)$/i.test(path)) throw new Refusal(550, "The document is empty");
    session.files.set(path, bytes);
    await run(session, invocationOf(session, service, path, bytes), path, visit);
    reply = [226, `${service} has run; its result is ${posix.basename(path)}.out`];
  } catch (error) {
    reply = failureReply(error);
    visit.error = error;
    const traceId = traceIdOf(visit.span?.traceparent);
    if (!(error instanceof Refusal)) logFailure(log, error, { traceId, status: reply[0], path });
  }
  visit.end(reply[0]);
  return reply;
}

/** Everything that can be refused before a byte of the file is read. */
function serviceFor(session: Session, path: string): string {
  const { access, catalog } = session.context;
  const { dir, base } = posix.parse(path);
  if (session.isStopping) throw new Refusal(421, "The server is stopping");
  const service = session.folders.serviceAt(dir);
  if (!service) throw new Refusal(550, `${dir} is not the folder of a service, such as /ns/orders/submit`);
  requireService(access, catalog.current, session.requireCaller(), service);
  if (/\p{Cc}/u.test(base)) throw new Refusal(553, "The name holds a control character");
  if (/\.(?:filepart|part|tmp)$/i.test(base))
    throw new Refusal(
      553,
      "A file is run as it arrives, so put it under its real name and not a temporary one",
    );
  if (!session.files.makeRoom())
    throw new Refusal(452, "The server holds as many files as it can; try again shortly");
  return service;
}

function invocationOf(session: Session, service: string, path: string, bytes: Uint8Array): Invocation {
  const { control, context } = session;
  const { remoteAddress, localAddress, socket, isSecure: secure } = control;
  const { remotePort, localPort } = socket;
  const contentType = lookup(path) || "application/octet-stream";
  const details = DataRecord.of({ filename: posix.basename(path), mimetype: contentType });
  const node = context.catalog.current.node(service);
  const caller = session.requireCaller();
  return {
    service,
    caller: isServiceNode(node) && node.settings.stateless ? { ...caller, session: undefined } : caller,
    body: { bytes, contentType },
    transport: { protocol: "ftp", remoteAddress, remotePort, localAddress, localPort, secure, details },
    preferResponse: true,
  };
}

/** Leaves the result, or the error, in the .out file. */
async function run(session: Session, invocation: Invocation, path: string, visit: Visit): Promise<void> {
  const { service, body } = invocation;
  const format = body?.contentType === formats.json.type ? formats.json : formats.xml;
  const keep = (content: string | Uint8Array): void =>
    session.files.set(`${path}.out`, typeof content === "string" ? Buffer.from(content) : content);
  const options = { cancellation: session.cancellation, traceparent: visit.span?.traceparent };
  try {
    const { response, pipeline = new DataRecord() } = await session.context.engine.invoke(
      invocation,
      options,
    );
    keep(response?.body ?? formatPipeline(pipeline, format, service));
  } catch (error) {
    const record = errorRecord(problemOf(error), { service, traceId: traceIdOf(options.traceparent) });
    keep(formatPipeline(record, format, service));
    throw error;
  }
}
