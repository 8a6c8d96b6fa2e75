import type { DataRecord } from "@millrace/values";
import { isPlainSegment } from "../language/read.ts";
import { dropPath } from "../language/write.ts";
import { leafOf, type Path } from "../model/path.ts";
import type { InvokeStep, MapEntry } from "../model/steps.ts";
import type { Frame } from "../runtime/frame.ts";
import { compileAssignments, type MapContext } from "./assignments.ts";
import { compileCall } from "./call.ts";
import { compileForEach } from "./for-each.ts";
import { inOrder } from "./in-order.ts";
import type { MapCode } from "./map-code.ts";
import type { Run, Site } from "./site.ts";

export function compileInvoke(site: Site<InvokeStep>): Run {
  const { input, output } = site.step;
  const context = { site, looped: site.loopedLists() };
  return inOrder([...mapStages(input, context), compileCall(site.step, site), ...mapStages(output, context)]);
}

export function compileMap(entries: readonly MapEntry[], context: MapContext): Run {
  return inOrder(mapStages(entries, context));
}

/** Whatever the order of the entries: assignments first, then each MAPFOREACH, and drops last. */
function mapStages(all: readonly MapEntry[], context: MapContext): Run[] {
  const entries = all.filter((entry) => !entry.disabled);
  const forEaches = entries
    .filter((entry) => entry.kind === "forEach")
    .map((entry) => {
      const looped = [...context.looped, entry.from, entry.to];
      return compileForEach(entry, compileMap(entry.entries, { ...context, looped }), context.site);
    });
  const drops = entries.flatMap((entry) => (entry.kind === "drop" ? [entry.path] : []));
  return [
    ...assignmentStage(entries, context),
    ...forEaches,
    ...(drops.length > 0 ? [dropStage(drops)] : []),
  ];
}

function assignmentStage(entries: readonly MapEntry[], context: MapContext): Run[] {
  const assignments = compileAssignments(entries, context);
  if (!assignments) return [];
  const finishLater = (pending: Promise<void>, pipeline: DataRecord, frame: Frame): ReturnType<Run> =>
    pending.then(
      () => undefined,
      (error: unknown) => context.site.failureFrom(error, pipeline, frame),
    );
  let code: MapCode | undefined;

  const run: Run = (pipeline, frame) => {
    try {
      code ??= assignments();
      const pending = code.apply(pipeline, pipeline, frame, pipeline);
      return pending ? finishLater(pending, pipeline, frame) : undefined;
    } catch (error) {
      return context.site.failureFrom(error, pipeline, frame);
    }
  };
  return [run];
}

function dropStage(paths: readonly Path[]): Run {
  const isTopLevel = (path: Path): boolean => path.segments.length === 1 && isPlainSegment(leafOf(path));
  // Last first: the newest variables are at the end, and a later occurrence must go before an earlier one.
  const names = paths
    .filter(isTopLevel)
    .map((path) => leafOf(path).name)
    .reverse();
  const others = paths
    .filter((path) => !isTopLevel(path))
    .sort(
      (a, b) =>
        b.segments.length - a.segments.length || (leafOf(b).occurrence ?? 0) - (leafOf(a).occurrence ?? 0),
    );
  return (pipeline) => {
    for (const path of others) dropPath(pipeline, path.segments);
    for (const name of names) pipeline.delete(name);
    return undefined;
  };
}
