import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import type { Field } from "@millrace/flow/model";
import { call } from "../api/client.ts";
import { queryClient } from "../api/use-call.ts";
import { stepAtLine } from "../flow/steps.ts";
import { type Choice, choicesOf } from "../namespace/node-picker.tsx";
import { pipelineBefore } from "../pipeline/inference.ts";
import { fieldsOf, knownOf, pathsOf } from "../pipeline/variables.ts";
import { type Draft, draftOf } from "./drafts.ts";
import { type YamlContext, yamlContext } from "./yaml-context.ts";
import { keysFor, type Schema, schemasAt, valuesFor } from "./yaml-schema.ts";

const FIELD_TYPES = [
  "string",
  "integer",
  "decimal",
  "boolean",
  "date",
  "dateTime",
  "record",
  "object",
  "bytes",
];
const VARIABLE_KEYS = /^(?:loop|collect|switch|scope|drop|dropBefore|from|each|rethrow)$/;

function fetched<Method extends "schema" | "builtins" | "outline">(
  method: Method,
): ReturnType<typeof call<Method>> {
  return queryClient.ensureQueryData({
    queryKey: [method, {}],
    queryFn: () => call(method, {}),
  }) as ReturnType<typeof call<Method>>;
}

/** Keys from the loader's schema, the names of services and records, their parameters, and the pipeline's variables. */
export function yamlCompletion(name: string): CompletionSource {
  return async ({ state, pos, explicit }) => {
    const draft = draftOf(name);
    const context = yamlContext(state.sliceDoc(0, pos));
    const { typed, key } = context;
    const isWanted = explicit || typed !== "" || key !== undefined;
    if (!draft || !isWanted || /(?:^|\s)#/.test(typed)) return null;
    const [schema, builtins, outline] = await Promise.all([
      fetched("schema"),
      fetched("builtins"),
      fetched("outline"),
    ]);
    const sources = {
      draft,
      schema,
      line: state.doc.lineAt(pos).number,
      choices: (kind: Parameters<typeof choicesOf>[0]) => choicesOf(kind, outline, builtins),
    };
    const options = key === undefined ? keyOptions(context, sources) : valueOptions(context, key, sources);
    return { from: pos - typed.replace(/^=/, "").length, options };
  };
}

interface Sources {
  readonly draft: Draft;
  readonly schema: Schema;
  readonly line: number;
  choices(kind: Parameters<typeof choicesOf>[0]): Choice[];
}

const named = (choices: readonly Choice[]): Completion[] =>
  choices.map(({ name, summary }) => ({ label: name, info: summary }));

/** The inputs or outputs of the service whose `in` or `out` the cursor is in. */
function parametersAt(
  { path, siblings }: YamlContext,
  half: "input" | "output",
  { draft, choices }: Sources,
): readonly Field[] {
  if (path.at(-1) !== (half === "input" ? "in" : "out")) return [];
  const service = siblings.at(-2)?.get("invoke") ?? path.at(-2)?.replace(/\(\)$/, "") ?? "";
  const { services, records } = knownOf(draft.analysis);
  const signature =
    services.get(service)?.signature ?? choices("services").find(({ name }) => name === service)?.signature;
  return signature ? fieldsOf(signature[half], records) : [];
}

function variablesAt({ draft: { definition, analysis }, line }: Sources): Completion[] {
  const known = knownOf(analysis);
  const step = stepAtLine(definition?.steps ?? [], line) ?? "/0";
  return definition
    ? pathsOf(pipelineBefore(definition, step, known), known.records).map(({ path }) => ({ label: path }))
    : [];
}

function keyOptions(context: YamlContext, sources: Sources): Completion[] {
  const present = [...(context.siblings.at(-1)?.keys() ?? [])];
  const keys = [...keysFor(schemasAt(sources.schema, context.path), present)].map(([label, info]) => ({
    label,
    info,
  }));
  const inputs = parametersAt(context, "input", sources).map(({ name, comment }) => ({
    label: name,
    info: comment,
  }));
  const targets = /^(?:map|out)$/.test(context.path.at(-1) ?? "") ? variablesAt(sources) : [];
  return [...keys, ...inputs, ...targets].map((option) => ({
    ...option,
    apply: `${option.label.startsWith("@") ? `"${option.label}"` : option.label}: `,
  }));
}

function valueOptions(context: YamlContext, key: string, sources: Sources): Completion[] {
  const { path, typed } = context;
  if (typed.startsWith("=")) {
    const outputs = parametersAt(context, "output", sources).map(({ name, comment }) => ({
      label: name,
      info: comment,
      boost: 1,
    }));
    return [...outputs, ...variablesAt(sources)];
  }
  if (/^(?:input|output|fields)$/.test(path[0] ?? key))
    return [...FIELD_TYPES.map((label) => ({ label, boost: 1 })), ...named(sources.choices("record"))];
  if (key === "invoke") return named(sources.choices("services"));
  if (key === "specification") return named(sources.choices("specification"));
  if (VARIABLE_KEYS.test(key) && path.at(-1) !== "in") return variablesAt(sources);
  const offered = parametersAt(context, "input", sources).find(({ name }) => name === key)?.choices ?? [];
  const places = key === "exit" ? ["$flow", "$parent", "$loop", "$iteration"] : [];
  return [...offered, ...places, ...valuesFor(schemasAt(sources.schema, [...path, key]))].map((label) => ({
    label,
  }));
}
