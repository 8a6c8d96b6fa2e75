import { lazy, type MaybePromise } from "@millrace/core";
import { DataRecord, deepCopy, List, type Value } from "@millrace/values";
import { compileConditionLazily } from "../language/condition.ts";
import { compileFinder, type Found, isPlainSegment, readPath, Spread } from "../language/read.ts";
import { compileValueSubstitution } from "../language/substitution.ts";
import {
  bindIndexes,
  clashesInLength,
  compileWriter,
  hasVariableIndex,
  plainTarget,
} from "../language/write.ts";
import { type Path, sameNames } from "../model/path.ts";
import type { LinkEntry, MapEntry, SetEntry, TransformEntry } from "../model/steps.ts";
import { isTransformerUsed } from "../model/walk.ts";
import type { Frame } from "../runtime/frame.ts";
import { type Failure, FlowError } from "../runtime/outcome.ts";
import { compileCall } from "./call.ts";
import { type Assignment, generateMapCode, type MapCode } from "./map-code.ts";
import type { Site } from "./site.ts";

export interface MapContext {
  readonly site: Site;
  /** Lists that stand for one of their elements here. */
  readonly looped: readonly Path[];
  /** The target is a transformer's own input, not the pipeline. */
  readonly freshTarget?: boolean;
}

/** The links, set values and transformers among the entries, compiled when they first run. Undefined if there are none. */
export function compileAssignments(
  entries: readonly MapEntry[],
  context: MapContext,
): (() => MapCode) | undefined {
  const all = entries.flatMap((entry): Assignment[] => {
    if (entry.disabled) return [];
    if (entry.kind === "link") return [compileLink(entry, context)];
    if (entry.kind === "set") return [compileSet(entry, context)];
    return entry.kind === "transform" && isTransformerUsed(entry.output)
      ? [compileTransform(entry, context)]
      : [];
  });
  return all.length > 0 ? lazy(() => generateMapCode(all)) : undefined;
}

type Source = (source: DataRecord, pipeline: DataRecord, frame: Frame) => Found;

function compileLink(link: LinkEntry, context: MapContext): Assignment {
  const { from, to } = link;
  const find = compileFinder(from);
  const holds =
    link.condition && !link.conditionDisabled ? compileConditionLazily(link.condition) : undefined;
  const needsTypeCheck = from.type === "object" && (to.type === "string" || to.type === "record");
  const mayClash = to.segments.length > 1 && !context.freshTarget;

  const read: Source = (source, pipeline) => {
    if (holds && !holds(source === pipeline ? pipeline : overlay(pipeline, source))) return undefined;
    const found = find(source, pipeline);
    if (needsTypeCheck && !isOfType(found, to)) return undefined;
    if (typeof found === "string" || !mayClash) return found;
    return (found instanceof Spread || found instanceof List) && clashesInLength(pipeline, to, found)
      ? undefined
      : found;
  };
  const isPlain = !holds && !needsTypeCheck && !hasVariableIndex(to) && from.segments.every(isPlainSegment);
  return { ...assign(read, to, context), ...(isPlain && { from: from.segments.map(({ name }) => name) }) };
}

function overlay(pipeline: DataRecord, result: DataRecord): DataRecord {
  const both = pipeline.copy();
  both.merge(result);
  return both;
}

function isOfType(found: Found, to: Path): boolean {
  if (found instanceof Spread || found instanceof List)
    return found.items.every((item) => isOfType(item, to));
  if (found === null || found === undefined) return true;
  return to.type === "string" ? typeof found === "string" : found instanceof DataRecord;
}

function compileSet(set: SetEntry, context: MapContext): Assignment {
  const { value, variables, globals } = set;
  const substitute = variables || globals ? compileValueSubstitution(value) : undefined;
  const read: Source = substitute
    ? (_, pipeline, frame) =>
        substitute(
          variables ? pipeline : undefined,
          globals ? frame.execution.environment.globals : undefined,
        )
    : () => deepCopy(value);
  const isPlain = typeof value === "string" && !substitute && !hasVariableIndex(set.to);
  return { ...assign(read, set.to, context, set.keepExisting), ...(isPlain && { text: value }) };
}

function assign(read: Source, declared: Path, context: MapContext, keepExisting = false): Assignment {
  const to = withoutLoopedDimensions(declared, context);
  const writerFor = (path: Path): ((target: DataRecord, value: Value | Spread) => void) => {
    const write = compileWriter(path);
    if (!keepExisting) return write;
    return (target, value) => {
      if ((readPath(target, path) ?? null) === null) write(target, value);
    };
  };
  if (!hasVariableIndex(to))
    return { read, write: writerFor(to), to: keepExisting ? undefined : plainTarget(to) };

  // The index is read with the sources: another entry may be about to change its variable.
  return {
    read(source, pipeline, frame) {
      const value = read(source, pipeline, frame);
      const path = bindIndexes(to, pipeline);
      return value === undefined || path === undefined ? undefined : { value, path };
    },
    write: (target, { value, path }) => writerFor(path)(target, value),
  } satisfies Assignment<{ value: Value | Spread; path: Path }>;
}

/** Editors sometimes leave a looped list declared as a list in the paths that run through it. */
export function withoutLoopedDimensions(path: Path, { looped, freshTarget }: MapContext): Path {
  if (freshTarget) return path;
  const segments = path.segments.map((segment, depth) => {
    const isThrough = segment.dimension === 1 && !segment.indexes && depth < path.segments.length - 1;
    const isLooped =
      isThrough && looped.some((list) => sameNames(list.segments, path.segments.slice(0, depth + 1)));
    return isLooped ? { ...segment, dimension: 0 as const } : segment;
  });
  return { ...path, segments };
}

function compileTransform(transform: TransformEntry, context: MapContext): Assignment {
  const input = compileAssignments(transform.input, { ...context, freshTarget: true });
  const output = compileAssignments(transform.output, context);
  const call = compileCall(transform, context.site);
  type Stage = (own: DataRecord, pipeline: DataRecord, frame: Frame) => MaybePromise<unknown[] | undefined>;

  const readOutput = (failure: Failure | undefined, ...from: Parameters<Stage>): ReturnType<Stage> => {
    if (failure) throw new FlowError(failure.facts);
    return output?.().read(...from);
  };
  const callService: Stage = (own, pipeline, frame) => {
    const outcome = call(own, frame);
    if (!(outcome instanceof Promise)) return readOutput(outcome, own, pipeline, frame);
    return outcome.then((failure) => readOutput(failure, own, pipeline, frame));
  };
  return {
    read(source, pipeline, frame) {
      const own = new DataRecord();
      const pending = input?.().apply(source, pipeline, frame, own);
      return pending
        ? pending.then(() => callService(own, pipeline, frame))
        : callService(own, pipeline, frame);
    },
    write: (target, values) => output?.().write(target, values),
  } satisfies Assignment<unknown[]>;
}
