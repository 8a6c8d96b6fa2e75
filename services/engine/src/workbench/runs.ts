import { fromJsonValue } from "@millrace/authoring/values";
import type { LiveCatalog, RunStart, WorkbenchCall } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { Caller } from "@millrace/flow";
import type { FlowEngine } from "../engine.ts";
import { DebugRun } from "./debug-run.ts";
import { withDrafts } from "./drafts.ts";

const MAX_RUNS = 16;
/** A run that nobody asks about is stopped and forgotten, so a closed page cannot hold a transaction open. */
const ABANDONED_MS = 10 * 60_000;

type AnyCall = { [Method in WorkbenchCall["method"]]: WorkbenchCall<Method> }[WorkbenchCall["method"]];

/** The runs that Studio users have on this engine, by their ids. */
export class Runs implements Disposable {
  readonly #engine: FlowEngine;
  readonly #catalog: LiveCatalog;
  readonly #runs = new Map<string, { run: DebugRun; expiry: NodeJS.Timeout }>();

  constructor(engine: FlowEngine, catalog: LiveCatalog) {
    this.#engine = engine;
    this.#catalog = catalog;
  }

  holds(id: string): boolean {
    return this.#runs.has(id);
  }

  async answer(anyCall: WorkbenchCall): Promise<unknown> {
    const call = anyCall as AnyCall;
    if (call.method === "startRun") this.#start(call.request, call.caller);
    const run = this.#find(call.request.run, call.caller);
    if (call.method === "pipelinesAt") return run.trace.pipelinesAt(call.request.visit);
    if (call.method === "resumeRun") run.resume(call.request);
    if (call.method === "setValue") run.setValue(call.request.path, call.request.value);
    if (call.method === "stopRun") run.stop();
    return run.settled();
  }

  [Symbol.dispose](): void {
    for (const id of this.#runs.keys()) this.#forget(id);
  }

  #start(start: RunStart, { user, groups }: Caller): void {
    if (this.#runs.has(start.run)) throw problemError("CONFLICT", "this run has been started already");
    const input = fromJsonValue(start.input);
    const body = start.body && {
      bytes: Buffer.from(start.body.base64, "base64"),
      contentType: start.body.contentType,
    };
    this.#makeRoom();
    const run = new DebugRun(user, start);
    this.#runs.set(start.run, {
      run,
      expiry: setTimeout(() => this.#forget(start.run), ABANDONED_MS).unref(),
    });
    const { cancellation, observer } = run;
    const options = { cancellation, observer, catalog: withDrafts(this.#catalog.current, start.drafts) };
    void run.follow(() =>
      this.#engine.invoke({ service: start.service, caller: { user, groups }, input, body }, options),
    );
  }

  #makeRoom(): void {
    if (this.#runs.size < MAX_RUNS) return;
    const [oldest] = [...this.#runs].find(([, { run }]) => run.hasEnded) ?? [];
    if (oldest === undefined)
      throw problemError("OVERLOADED", `${MAX_RUNS} runs are already paused or running`, {
        hint: "stop one of them",
      });
    this.#forget(oldest);
  }

  #find(id: string, { user }: Caller): DebugRun {
    const held = this.#runs.get(id);
    if (held?.run.owner !== user)
      throw problemError("NOT_FOUND", "this run is no longer kept", { hint: "run again" });
    held.expiry.refresh();
    return held.run;
  }

  #forget(id: string): void {
    const held = this.#runs.get(id);
    held?.run.stop();
    clearTimeout(held?.expiry);
    this.#runs.delete(id);
  }
}
