import type { Definition, JsonEntry, JsonStep } from "@millrace/authoring/api";
import type { Dimension, Path } from "@millrace/flow/model";
import { childrenOf, positionsIn, type Steps } from "../flow/steps.ts";
import { fieldFor } from "../values/json-values.ts";
import {
  fieldsOf,
  type Known,
  merged,
  signatureOf,
  type Variable,
  type Variables,
  variableAt,
  withVariable,
} from "./variables.ts";

/* What the pipeline holds at each step, as far as the signatures and the maps before it tell. */

/** What a step sees, inside its own scope if it has one. */
export function pipelineBefore(definition: Definition, id: string, known: Known): Variables {
  let pipeline = fieldsOf(signatureOf(definition, known).input, known.records);
  let parent: JsonStep | undefined;
  let siblings = definition.steps ?? [];
  for (const position of positionsIn(id)) {
    if (parent?.kind === "loop") pipeline = insideLoop(pipeline, parent, known);
    // Only one child of a branch runs.
    if (parent?.kind !== "branch") pipeline = afterSteps(pipeline, siblings.slice(0, position), known);
    parent = siblings[position];
    pipeline = inScope(pipeline, parent?.scope, known);
    siblings = childrenOf(parent);
  }
  return pipeline;
}

export function parametersOf(
  service: string,
  half: "input" | "output",
  { services, records }: Known,
): Variables {
  return fieldsOf(services.get(service)?.signature[half], records);
}

function inScope(pipeline: Variables, scope: Path | undefined, { records }: Known): Variables {
  return scope ? fieldsOf(variableAt(pipeline, scope.segments, records), records) : pipeline;
}

/** Takes a list to its element with -1, and back with 1. */
export function redimensioned(
  pipeline: Variables,
  path: Path | undefined,
  by: -1 | 1,
  { records }: Known,
): Variables {
  const changed = (variable: Variable | undefined): Variable | undefined =>
    variable && { ...variable, dimension: Math.max(0, Math.min(2, variable.dimension + by)) as Dimension };
  return withVariable(pipeline, path?.segments ?? [], records, changed);
}

type Loop = Extract<JsonStep, { kind: "loop" }>;

/** A loop that collects into its own input has one list, not two. */
function listsOf({ input, output }: Loop): (Path | undefined)[] {
  return JSON.stringify(input) === JSON.stringify(output) ? [input] : [input, output];
}

function insideLoop(pipeline: Variables, loop: Loop, known: Known): Variables {
  const inside = listsOf(loop).reduce(
    (variables: Variables, list) => redimensioned(variables, list, -1, known),
    pipeline,
  );
  return merged(inside, [{ name: "$iteration", type: "string", dimension: 0 }]);
}

function afterSteps(pipeline: Variables, steps: Steps, known: Known): Variables {
  return steps.reduce((before, step) => {
    if (step.disabled) return before;
    const fields = afterStep(inScope(before, step.scope, known), step, known);
    return step.scope
      ? withVariable(before, step.scope.segments, known.records, () => ({
          type: "record",
          dimension: 0,
          fields,
        }))
      : fields;
  }, pipeline);
}

function afterStep(pipeline: Variables, step: JsonStep, known: Known): Variables {
  switch (step.kind) {
    case "map":
      return withoutDropped(withTargets(pipeline, pipeline, step.entries, known), step.entries, known);
    case "invoke": {
      const returned = afterCall(pipeline, step, known);
      return withoutDropped(withTargets(returned, returned, step.output, known), step.output, known);
    }
    case "branch":
      return step.steps.reduce(
        (all: Variables, child) => merged(all, afterSteps(pipeline, [child], known), known.records),
        step.steps.length > 0 ? [] : pipeline,
      );
    case "loop": {
      const inside = afterSteps(insideLoop(pipeline, step, known), step.steps, known).filter(
        ({ name }) => name !== "$iteration",
      );
      return listsOf(step).reduce(
        (variables: Variables, list) => redimensioned(variables, list, 1, known),
        inside,
      );
    }
    default:
      return afterSteps(pipeline, childrenOf(step), known);
  }
}

/** A service's inputs stay in the pipeline, and its outputs join them. */
export function afterCall(
  pipeline: Variables,
  { service, input }: Extract<JsonStep, { kind: "invoke" }>,
  known: Known,
): Variables {
  const given = withoutDropped(withTargets(pipeline, pipeline, input, known), input, known);
  return merged(given, parametersOf(service, "output", known));
}

/** The target with everything that the entries write into it. */
export function withTargets(
  source: Variables,
  target: Variables,
  entries: readonly JsonEntry[],
  known: Known,
): Variables {
  const { records } = known;
  return entries.reduce((variables, entry) => {
    if (entry.disabled || entry.kind === "drop") return variables;
    if (entry.kind === "transform")
      return withTargets(parametersOf(entry.service, "output", known), variables, entry.output, known);
    const given =
      entry.kind === "set" ? fieldFor("", entry.value) : variableAt(source, entry.from.segments, records);
    const taken = entry.kind === "set" ? 0 : (entry.from.segments.at(-1)?.indexes?.length ?? 0);
    const written = withVariable(variables, entry.to.segments, records, (found) =>
      writtenOver(found, given, taken, entry),
    );
    return entry.kind === "forEach" ? withTargets(source, written, entry.entries, known) : written;
  }, target);
}

function writtenOver(
  found: Variable | undefined,
  given: Variable | undefined,
  taken: number,
  { to, kind }: { to: Path; kind: string },
): Omit<Variable, "name"> {
  const { indexes = [], dimension: declared } = to.segments.at(-1) ?? {};
  const type = to.type ?? given?.type ?? found?.type ?? "string";
  const dimension = (declared ??
    found?.dimension ??
    Math.min(2, Math.max(0, (given?.dimension ?? 0) - taken) + indexes.length)) as Dimension;
  const hasShape =
    kind !== "forEach" &&
    given?.type === "record" &&
    (given.reference !== undefined || Boolean(given.fields?.length));
  const { fields, reference } = (hasShape ? given : found) ?? {};
  return { ...found, isImplied: false, type, dimension, ...(type === "record" && { fields, reference }) };
}

function withoutDropped(pipeline: Variables, entries: readonly JsonEntry[], { records }: Known): Variables {
  return entries.reduce(
    (variables, entry) =>
      entry.kind === "drop" && !entry.disabled
        ? withVariable(variables, entry.path.segments, records, () => undefined)
        : variables,
    pipeline,
  );
}
