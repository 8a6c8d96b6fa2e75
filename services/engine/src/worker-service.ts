import { randomUUID } from "node:crypto";
import type { NestedCall, Worker, WorkerReply } from "@millrace/contracts";
import { problemOf } from "@millrace/core";
import { type Execution, Frame, type Service, type Signature } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";

/** The engine's stand-in for a service that runs in the worker. */
export function workerService(
  name: string,
  signature: Signature,
  worker: Worker,
  catalogId: string,
): Service {
  return {
    name,
    signature,
    outside: true,
    async run(pipeline, caller) {
      const { execution, owner } = caller;
      const stay = execution.lifetime.keep(worker, () => beginStay(worker, execution));
      const { callId, affinity } = stay;
      const continues = stay.holds === "connections";
      // A service that fails gives no reply, and may have opened something first.
      if (!continues) stay.holds = "data";
      const flow = { name: owner.name, package: owner.package, dialect: owner.dialect.name };
      const callback = async (nested: NestedCall): Promise<DataRecord> => {
        await new Frame(execution, { ...owner, name }, caller).invoke(nested.service, nested.pipeline);
        return nested.pipeline;
      };
      const reply = await worker.run(
        { service: name, pipeline, caller: execution.caller, callId, continues, catalogId, flow },
        { affinity, callback, cancellation: execution.cancellation, traceparent: execution.traceparent },
      );
      stay.holds = reply.holds;
      if (reply.pipeline !== pipeline) pipeline.replaceWith(reply.pipeline);
    },
  };
}

/** What the engine knows of one top-level call's stay in a worker. */
interface Stay {
  readonly callId: string;
  /** All of a session's work goes to one worker, which holds its connections. */
  readonly affinity: string;
  holds: WorkerReply["holds"];
}

function beginStay(worker: Worker, execution: Execution): Stay {
  const callId = randomUUID();
  const stay: Stay = { callId, affinity: execution.caller.session ?? callId, holds: "nothing" };
  execution.lifetime.onEnd(async ({ failed }) => {
    if (stay.holds === "nothing") return;
    const continues = stay.holds === "connections";
    const options = { affinity: stay.affinity, traceparent: execution.traceparent };
    const ending = worker.endCall({ callId, failed, continues }, options);
    // Only a commit that is in doubt is worth failing a finished call for.
    await (continues ? ending : ending.catch(ignoreLostWorker));
  });
  return stay;
}

function ignoreLostWorker(error: unknown): void {
  if (problemOf(error).code !== "UNAVAILABLE") throw error;
}
