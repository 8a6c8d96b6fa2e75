import type { MaybePromise } from "@millrace/core";
import { DataRecord } from "@millrace/values";
import { recordIn } from "../language/write.ts";
import type { Frame } from "../runtime/frame.ts";

/**
 * Writing in two halves: a map reads all its sources before it writes any target, so that its
 * entries cannot see each other. `read` gives undefined when there is nothing to write.
 */
export interface Assignment<T = unknown> {
  read(source: DataRecord, pipeline: DataRecord, frame: Frame): MaybePromise<T | undefined>;
  write(target: DataRecord, value: T): void;
  /** If there is text at these names, it is what `read` would give. */
  readonly from?: readonly string[];
  /** `read` always gives this. */
  readonly text?: string;
  /** Unless a list is in the way, `write` would put text at these names. */
  readonly to?: readonly string[];
}

/** All the assignments of one map. */
export interface MapCode {
  read(source: DataRecord, pipeline: DataRecord, frame: Frame): MaybePromise<unknown[]>;
  write(target: DataRecord, values: readonly unknown[]): void;
  /** Both halves. */
  apply(source: DataRecord, pipeline: DataRecord, frame: Frame, target: DataRecord): MaybePromise<void>;
}

/**
 * Most of what a map does is to move text between plain names, and that is written out here as
 * straight-line code. Anything else calls the assignment, which alone knows the copy rules.
 */
export function generateMapCode(all: readonly Assignment[]): MapCode {
  const values = (count = all.length): string => Array.from({ length: count }, (_, i) => `v${i}`).join();
  const reads = (afterWaiting: string): string =>
    all
      .map((assignment, i) =>
        readCode(
          assignment,
          i,
          `return readLater(v${i}, [${values(i)}], source, pipeline, frame)${afterWaiting}`,
        ),
      )
      .join("\n");
  const writes = all.map(writeCode).join("\n");
  const source = `const [${all.map((_, i) => `a${i}`)}] = all;
    function write(target, values) { const ${all.map((_, i) => `v${i} = values[${i}]`)}; let holder; ${writes} }
    const writeTo = (target) => (values) => write(target, values);
    return {
      read(source, pipeline, frame) { ${reads("")} return [${values()}]; },
      write,
      apply(source, pipeline, frame, target) { ${reads(".then(writeTo(target))")} let holder; ${writes} },
    };`;

  const readLater = async (
    pending: Promise<unknown>,
    read: unknown[],
    ...from: Parameters<Assignment["read"]>
  ): Promise<unknown[]> => {
    read.push(await pending);
    for (const assignment of all.slice(read.length)) read.push(await assignment.read(...from));
    return read;
  };
  const helpers = { all, readLater, DataRecord, recordIn };
  return new Function(...Object.keys(helpers), source)(...Object.values(helpers)) as MapCode;
}

/** Names and constants are the only users' text in the code, and always go through this. */
export const literal = JSON.stringify;

function readCode({ from, text }: Assignment, i: number, onPromise: string): string {
  const general = `a${i}.read(source, pipeline, frame)`;
  if (text !== undefined) return `const v${i} = ${literal(text)};`;
  if (!from) return `const v${i} = ${general}; if (v${i} instanceof Promise) ${onPromise};`;
  const [first, ...rest] = from.map((name) => literal(name));
  const descent = rest.map((name) => `v${i} = v${i} instanceof DataRecord ? v${i}.get(${name}) : undefined;`);
  return `let v${i} = source.get(${first}); ${descent.join(" ")} if (typeof v${i} !== "string") v${i} = ${general};`;
}

function writeCode({ to }: Assignment, i: number): string {
  const general = `if (v${i} !== undefined) a${i}.write(target, v${i});`;
  if (!to) return general;
  const descent = to.slice(0, -1).map((name) => ` && (holder = recordIn(holder, ${literal(name)}))`);
  return `holder = target;
    if (typeof v${i} === "string"${descent.join("")}) holder.set(${literal(to.at(-1))}, v${i}); else ${general}`;
}
