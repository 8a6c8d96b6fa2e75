import { setTimeout as sleep } from "node:timers/promises";
import { formatTransaction } from "@millrace/content";
import type { Transaction } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { parseTraceparent } from "@millrace/platform";
import type { NatsBus } from "@millrace/platform/nats";
import { headers, type NatsConnection } from "@nats-io/transport-node";
import { Chore } from "../chore.ts";
import type { JobContext } from "../context.ts";
import { markAnnounced, takeUnannounced, type Unannounced } from "../store/announcements.ts";
import { transactionOf } from "../views.ts";

const POLL_MS = 1000;
const FLUSH_MS = 3000;
const PORTION = 200;
const HEADER_ROOM = 1024;

/** Publishes outcomes. The row says who has yet to be told, so a crash can repeat a message but not drop it. */
export function startAnnouncer({ store, log }: JobContext, nats: NatsBus): Chore {
  const announcer = new Chore("publish outcomes to NATS", POLL_MS, log, async () => {
    const { connection } = nats;
    if (!connection) return;
    const count = await store.transaction(async (sql) => {
      const jobs = await takeUnannounced(sql, PORTION);
      if (jobs.length === 0) return 0;
      for (const job of jobs) announce(connection, job);
      await flush(connection);
      await markAnnounced(sql, jobs);
      return jobs.length;
    });
    if (count === PORTION) announcer.wake();
  });
  return announcer;
}

function announce(connection: NatsConnection, job: Unannounced): void {
  // It may have been lost while the jobs were read, and the client forgets the server's limit until it is back.
  if (!connection.info) throw noAnswer();
  const sent = headers();
  sent.set("Content-Type", "application/json");
  if (job.traceparent) sent.set("traceparent", job.traceparent);
  const payload = payloadOf(job, connection.info.max_payload - HEADER_ROOM);
  for (const subject of job.listeners) connection.publish(subject, payload, { headers: sent });
}

/** An outcome that does not fit in a message stays behind, and the message says where to get it. */
function payloadOf(job: Unannounced, maxBytes: number): string {
  const { tid, status, attempts, reason, traceparent } = job;
  const traceId = parseTraceparent(traceparent ?? undefined)?.traceId;
  try {
    const whole = job.isLarge ? undefined : formatTransaction(transactionOf(job), traceId);
    if (whole !== undefined && Buffer.byteLength(whole) <= maxBytes) return whole;
  } catch {
    // It cannot be written as JSON, which must not hold up the outcomes behind it.
  }
  const brief: Transaction = { tid, status, attempts, reason: reason ?? undefined };
  return JSON.stringify({ ...brief, truncated: true, location: `/tx/${tid}` });
}

async function flush(connection: NatsConnection): Promise<void> {
  const flushed = connection.flush().then(
    () => true,
    () => false,
  );
  if (await Promise.race([flushed, sleep(FLUSH_MS, false, { ref: false })])) return;
  throw noAnswer();
}

function noAnswer(): Error {
  return problemError("UNAVAILABLE", "NATS does not answer", { retryable: true });
}
