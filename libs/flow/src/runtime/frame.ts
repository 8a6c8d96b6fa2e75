import type { MaybePromise } from "@millrace/core";
import type { DataRecord } from "@millrace/values";
import { type Dialect, dialects } from "../model/dialect.ts";
import type { Capability } from "./capability.ts";
import type { Execution } from "./execution.ts";
import type { Exit, Failure } from "./outcome.ts";
import { resolveService, type Service } from "./service.ts";

/** Whose frame it is. */
export interface FrameOwner {
  readonly name: string;
  readonly package?: string;
  readonly dialect: Dialect;
}

export interface Deadline {
  /** On the clock of `performance.now()`. */
  readonly at: number;
  readonly exit: (pipeline: DataRecord) => Exit;
}

/** One running flow. A built-in gets the frame of the flow that called it. */
export class Frame {
  readonly execution: Execution;
  readonly owner: FrameOwner;
  readonly caller: Frame | undefined;
  /** 0 for the frame that stands for the client. */
  readonly depth: number;
  /** The step that is calling out, as `/2/0`. */
  step = "";
  /** What the latest CATCH of this flow took. */
  caught: Failure | undefined;
  /** The nearest timeout of the steps that are running. */
  deadline: Deadline | undefined;

  constructor(execution: Execution, owner: FrameOwner, caller?: Frame) {
    this.execution = execution;
    this.owner = owner;
    this.caller = caller;
    this.depth = caller ? caller.depth + 1 : 0;
  }

  /** The frame that a top-level call is made from. */
  static root(execution: Execution, owner: FrameOwner = { name: "", dialect: dialects.modern }): Frame {
    return new Frame(execution, owner);
  }

  /** Runs a service on this very pipeline. */
  invoke(service: string | Service, pipeline: DataRecord): MaybePromise<void> {
    const { interceptor, environment } = this.execution;
    const target = typeof service === "string" ? resolveService(environment.namespace, service) : service;
    if (!interceptor) return target.run(pipeline, this);
    return interceptor({ service: target, pipeline, caller: this }, () => target.run(pipeline, this));
  }

  need<T>(capability: Capability<T>): T {
    return this.execution.environment.capabilities.need(capability);
  }

  /** The running flows, innermost first. */
  callStack(): { service: string; step: string }[] {
    const stack = [];
    for (let frame: Frame | undefined = this; frame; frame = frame.caller) {
      if (frame.owner.name) stack.push({ service: frame.owner.name, step: frame.step });
    }
    return stack;
  }
}
