import { DataRecord, type Value } from "@millrace/values";
import { compileReader } from "../language/read.ts";
import { writePath } from "../language/write.ts";
import { leafOf, type Path } from "../model/path.ts";

/** A variable that a loop swaps in place, between a list and one of its elements. */
export class Variable {
  readonly name: string;
  readonly #path: Path;
  readonly #readHolder: (pipeline: DataRecord) => Value | undefined;

  constructor(path: Path) {
    const parents = path.segments.slice(0, -1).map(({ dimension: _, ...segment }) => segment);
    this.name = leafOf(path).name;
    this.#path = { segments: [...parents, { name: this.name }] };
    this.#readHolder = parents.length === 0 ? (pipeline) => pipeline : compileReader({ segments: parents });
  }

  /** The record that the variable is in, if there is one yet. */
  holder(pipeline: DataRecord): DataRecord | undefined {
    const holder = this.#readHolder(pipeline);
    return holder instanceof DataRecord ? holder : undefined;
  }

  get(pipeline: DataRecord): Value | undefined {
    return this.holder(pipeline)?.get(this.name);
  }

  /** Undefined removes the variable. */
  set(pipeline: DataRecord, value: Value | undefined): void {
    const holder = this.holder(pipeline);
    if (value === undefined) holder?.delete(this.name);
    else if (holder) holder.set(this.name, value);
    else writePath(pipeline, this.#path, value);
  }
}

/** A pass may change the record that it starts from, and another list may share that record. */
export function startOfPass(earlier: Value | undefined): Value | undefined {
  return earlier instanceof DataRecord ? earlier.copy() : (earlier ?? undefined);
}
