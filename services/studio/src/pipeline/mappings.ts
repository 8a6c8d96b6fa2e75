import type { Definition, JsonEntry, JsonStep } from "@millrace/authoring/api";
import { formatPath, type Path, type Segment } from "@millrace/flow/model";
import { afterCall, parametersOf, pipelineBefore, redimensioned, withTargets } from "./inference.ts";
import { fieldsOf, type Known, merged, signatureOf, type Variables, withImplied } from "./variables.ts";

export type Side = "source" | "target";
export type Entries = readonly JsonEntry[];

export interface Column {
  readonly title: string;
  readonly variables: Variables;
  /** Variables can be added to a pipeline, but not to a service's signature. */
  readonly isPipeline: boolean;
}

/** One map as it is drawn: two columns, and the entries that lead from one to the other. */
export interface Mapping extends Readonly<Record<Side, Column>> {
  readonly entries: Entries;
  /** The column in which dropped variables are shown, if the map can drop any. */
  readonly dropsIn?: Side;
  /** What the step becomes with other entries here. */
  change(entries: Entries): Partial<JsonStep>;
}

export type Nested = Extract<JsonEntry, { kind: "transform" | "forEach" }>;
export const isNested = (entry: JsonEntry | undefined): entry is Nested =>
  entry?.kind === "transform" || entry?.kind === "forEach";

/** Rows go by names alone, whatever the indexes. */
export function keyOf(segments: readonly Pick<Segment, "name">[]): string {
  return formatPath({ segments: segments.map(({ name }) => ({ name })) });
}

/** The paths that an entry reads and writes. For a transformer, those in the pipeline. */
export function endsOf(entry: JsonEntry, dropsIn?: Side): Record<Side, Path[]> {
  switch (entry.kind) {
    case "set":
      return { source: [], target: [entry.to] };
    case "drop":
      return { source: [], target: [], [dropsIn ?? "target"]: [entry.path] };
    case "transform":
      return {
        source: entry.input.flatMap((inner) => endsOf(inner).source),
        target: entry.output.flatMap((inner) => (inner.kind === "drop" ? [] : endsOf(inner).target)),
      };
    default:
      return { source: [entry.from], target: [entry.to] };
  }
}

/** The maps of a step, or of the transformer or MAPFOREACH at one position in it. */
export function mappingsOf(
  definition: Definition,
  step: JsonStep,
  id: string,
  nestedAt: number | undefined,
  known: Known,
): Mapping[] {
  const before = pipelineBefore(definition, id, known);
  const promised = step.scope ? [] : fieldsOf(signatureOf(definition, known).output, known.records);
  const pipelineIn = { title: "Pipeline In", variables: before, isPipeline: true };
  const pipelineOut = (source: Variables, start: Variables, entries: Entries): Column => {
    const offered = promised.filter(({ name }) => !start.some((variable) => variable.name === name));
    return {
      title: "Pipeline Out",
      variables: withTargets(source, merged(start, offered), entries, known),
      isPipeline: true,
    };
  };
  const parameters = (title: string, service: string, half: "input" | "output"): Column => ({
    title,
    variables: parametersOf(service, half, known),
    isPipeline: false,
  });

  const mappings: Mapping[] = [];
  if (step.kind === "invoke") {
    const returned = afterCall(before, step, known);
    const serviceOut = parameters("Service Out", step.service, "output");
    mappings.push(
      {
        source: pipelineIn,
        target: parameters("Service In", step.service, "input"),
        entries: step.input,
        dropsIn: "source",
        change: (input) => ({ input }),
      },
      {
        source: serviceOut,
        target: pipelineOut(returned, returned, step.output),
        entries: step.output,
        dropsIn: "target",
        change: (output) => ({ output }),
      },
    );
  }
  if (step.kind === "map") {
    const nested = step.entries[nestedAt ?? -1];
    const target = pipelineOut(before, before, step.entries);
    const within = (part: Partial<Nested>): Partial<JsonStep> => ({
      entries: step.entries.with(nestedAt ?? 0, { ...nested, ...part } as JsonEntry),
    });
    if (nested?.kind === "transform")
      mappings.push(
        {
          source: pipelineIn,
          target: parameters("Transformer In", nested.service, "input"),
          entries: nested.input,
          change: (input) => within({ input }),
        },
        {
          source: parameters("Transformer Out", nested.service, "output"),
          target,
          entries: nested.output,
          change: (output) => within({ output }),
        },
      );
    else if (nested?.kind === "forEach")
      mappings.push({
        source: { ...pipelineIn, variables: redimensioned(before, nested.from, -1, known) },
        target: { ...target, variables: redimensioned(target.variables, nested.to, -1, known) },
        entries: nested.entries,
        change: (entries) => within({ entries }),
      });
    else
      mappings.push({
        source: pipelineIn,
        target,
        entries: step.entries,
        dropsIn: "target",
        change: (entries) => ({ entries }),
      });
  }
  return mappings.map((mapping) => withAllEnds(mapping, known));
}

/** Every line needs a row at each end, even where no signature knows the variable. */
function withAllEnds(mapping: Mapping, { records }: Known): Mapping {
  const column = (side: Side): Column => {
    const paths = mapping.entries.flatMap((entry) => endsOf(entry, mapping.dropsIn)[side]);
    return {
      ...mapping[side],
      variables: paths.reduce(
        (variables, path) => withImplied(variables, path, records),
        mapping[side].variables,
      ),
    };
  };
  return { ...mapping, source: column("source"), target: column("target") };
}
