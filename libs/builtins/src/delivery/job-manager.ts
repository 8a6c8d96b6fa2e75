import {
  type CallOptions,
  type Consumer,
  type Delivery,
  type Jobs,
  jobsCapability,
  type Message,
} from "@millrace/contracts";
import type { Frame } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import { askPatiently } from "../support/ask.ts";

/** One call to the job manager waits no longer, so that a replica can drain. */
const LONGEST_WAIT_MS = 10_000;

/** For a request that is safe to repeat. */
export async function askJobs<T>(
  caller: Frame,
  request: (jobs: Jobs, options: CallOptions) => Promise<T>,
): Promise<T> {
  const jobs = caller.need(jobsCapability);
  return askPatiently(caller, (options) => request(jobs, options));
}

/** Answers with the number of recipients. */
export async function publishMessages(caller: Frame, messages: readonly Message[]): Promise<number> {
  const publication = { caller: caller.execution.caller, messages };
  return (await askJobs(caller, (jobs, options) => jobs.publish(publication, options))).recipients;
}

/** Looks at least once. `deadline` is in milliseconds since the epoch, and may be infinite. */
export async function borrowMessage(
  caller: Frame,
  consumer: Consumer,
  deadline: number,
): Promise<Delivery | undefined> {
  for (;;) {
    const waitMs = Math.min(Math.max(deadline - Date.now(), 0), LONGEST_WAIT_MS);
    const { delivery } = await askJobs(caller, (jobs, options) =>
      jobs.receive({ ...consumer, waitMs }, options),
    );
    if (delivery || Date.now() >= deadline) return delivery;
  }
}

export async function acknowledge(caller: Frame, receipts: readonly string[]): Promise<void> {
  await askJobs(caller, (jobs, options) => jobs.settle({ receipts, as: "acknowledged" }, options));
}

export async function takeMessage(
  caller: Frame,
  consumer: Consumer,
  deadline: number,
): Promise<DataRecord | undefined> {
  const delivery = await borrowMessage(caller, consumer, deadline);
  if (delivery) await acknowledge(caller, [delivery.receipt]);
  return delivery?.content;
}

/** What came with the message that a trigger is running this call for. */
export function triggeringEnvelope({ execution: { transport } }: Frame): DataRecord | undefined {
  return transport?.protocol === "trigger" ? transport.details?.getRecord("envelope") : undefined;
}
