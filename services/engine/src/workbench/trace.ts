import { type Bounds, toJsonValue } from "@millrace/authoring/values";
import type { JsonRecord, Visit } from "@millrace/contracts";
import { problemError } from "@millrace/core";
import type { DataRecord } from "@millrace/values";

const MAX_VISITS = 2000;
const MAX_CHARACTERS = 16_000_000;
const BOUNDS: Bounds = { text: 10_000, items: 200, values: 3000, depth: 50 };

/** The steps of a run, each with the pipeline before and after it. */
export class Trace {
  readonly visits: Visit[] = [];
  unrecorded = 0;
  /** As JSON text, which is compact and which no later step can change. */
  readonly #pipelines: { before: string; after?: string }[] = [];
  #latest = "";
  #characters = 0;

  /** Returns the position of the visit. */
  begin(visit: Visit, pipeline: DataRecord): number {
    this.#pipelines.push({ before: this.#snapshot(pipeline) });
    return this.visits.push(visit) - 1;
  }

  beginIfRoom(visit: Visit, pipeline: DataRecord): number | undefined {
    if (this.visits.length < MAX_VISITS && this.#characters < MAX_CHARACTERS)
      return this.begin(visit, pipeline);
    this.unrecorded++;
    return undefined;
  }

  retake(position: number, pipeline: DataRecord): void {
    this.#pipelines[position] = { before: this.#snapshot(pipeline) };
  }

  end(position: number, ending: Pick<Visit, "ms" | "failure">, pipeline: DataRecord): void {
    this.visits[position] = { ...(this.visits[position] as Visit), ...ending };
    Object.assign(this.#pipelines[position] ?? {}, { after: this.#snapshot(pipeline) });
  }

  pipelinesAt(position: number): { before: JsonRecord; after?: JsonRecord } {
    const { before, after } = this.#pipelines[position] ?? {};
    if (before === undefined) throw problemError("NOT_FOUND", `the trace has no step ${position}`);
    return { before: JSON.parse(before), after: after && JSON.parse(after) };
  }

  /** One step's pipeline after is mostly the next one's before, and the two then share their text. */
  #snapshot(pipeline: DataRecord): string {
    const text = JSON.stringify(toJsonValue(pipeline, BOUNDS));
    if (text === this.#latest) return this.#latest;
    this.#characters += text.length;
    this.#latest = text;
    return text;
  }
}
