import { setTimeout as sleep } from "node:timers/promises";
import type { CallOptions } from "@millrace/contracts";
import { problemOf } from "@millrace/core";
import type { Frame } from "@millrace/flow";

const RETRY_WAITS_MS = [100, 500, 2000];

/** Makes a request that is safe to repeat, and does repeat it when a replica or its database falls away. */
export async function askPatiently<T>(
  caller: Frame,
  request: (options: CallOptions) => Promise<T>,
): Promise<T> {
  const { cancellation, traceparent } = caller.execution;
  for (const waitMs of RETRY_WAITS_MS) {
    try {
      return await request({ cancellation, traceparent });
    } catch (error) {
      if (problemOf(error).code !== "UNAVAILABLE") throw error;
      await sleep(waitMs);
    }
  }
  return request({ cancellation, traceparent });
}
