import { engineCapability } from "@millrace/contracts";
import type { Frame } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import type { Answers } from "./question.ts";

export const callAnswers: Answers = {
  async invoke({ frame }, service: string, pipeline: DataRecord) {
    await (frame as Frame).invoke(service, pipeline);
    return null;
  },

  /** A thread may outlive the call that started it, so what it invokes is a top-level call. */
  async invokeDetached({ environment }, service: string, input: DataRecord, user: string, session: string) {
    const engine = environment.capabilities.need(engineCapability);
    const { pipeline } = await engine.invoke({ service, input, caller: { user, session } });
    if (pipeline && pipeline !== input) input.replaceWith(pipeline);
    return null;
  },

  watchSession({ frame, host }, session: string) {
    frame?.execution.sessionLifetime.onEnd(() => host.tell("end-session", session));
    return null;
  },
};
