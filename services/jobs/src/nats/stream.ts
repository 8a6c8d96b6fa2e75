import {
  AckPolicy,
  type Consumer,
  DiscardPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  jetstreamManager,
  RetentionPolicy,
  type StreamAPI,
} from "@nats-io/jetstream";
import { type NatsConnection, nanos } from "@nats-io/transport-node";

export const SUBMIT_PREFIX = "millrace.jobs.submit.";
const STREAM = "MILLRACE_JOBS";
const CONSUMER = "intake";
/** A submission that a dead replica had fetched goes to another after this long. */
const ACK_WAIT_MS = 5000;
const SHORTEST_DUPLICATE_WINDOW_MS = 100;

/** Makes the stream and its consumer where they are missing. An operator's changes to them are kept. */
export async function openSubmissions(connection: NatsConnection, replicas: number): Promise<Consumer> {
  const manager = await jetstreamManager(connection);
  await manager.streams.info(STREAM).catch(whenMissing(() => addStream(manager.streams, replicas)));
  const consumer = { durable_name: CONSUMER, ack_policy: AckPolicy.Explicit, ack_wait: nanos(ACK_WAIT_MS) };
  await manager.consumers
    .info(STREAM, CONSUMER)
    .catch(whenMissing(() => manager.consumers.add(STREAM, consumer)));
  return manager.jetstream().consumers.get(STREAM, CONSUMER);
}

/**
 * JetStream drops a message whose Nats-Msg-Id it has lately seen on any subject. That would lose a job with
 * the same key for another service, and leave a repeat unanswered, so keys are left to Postgres. The only
 * stream that may go without a duplicate window is one with a source, which need not exist.
 */
async function addStream(streams: StreamAPI, replicas: number): Promise<void> {
  const { config } = await streams.add({
    name: STREAM,
    subjects: [`${SUBMIT_PREFIX}>`],
    retention: RetentionPolicy.Workqueue,
    discard: DiscardPolicy.New,
    num_replicas: replicas,
    sources: [{ name: `${STREAM}_NO_SOURCE` }],
  });
  // Older servers set a window regardless.
  if (config.duplicate_window) {
    await streams.update(STREAM, { sources: [], duplicate_window: nanos(SHORTEST_DUPLICATE_WINDOW_MS) });
  }
}

function whenMissing(create: () => Promise<unknown>): (error: unknown) => Promise<unknown> {
  const missing: number[] = [JetStreamApiCodes.StreamNotFound, JetStreamApiCodes.ConsumerNotFound];
  return (error) =>
    error instanceof JetStreamApiError && missing.includes(error.code) ? create() : Promise.reject(error);
}
