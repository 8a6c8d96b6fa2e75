import { problemError } from "@millrace/core";
import { compileQuery } from "@millrace/documents";
import type { Field, Path } from "@millrace/flow";
import type { Definition, JsonEntry, JsonStep, JsonValue, NamedQuery, Starter } from "../api.ts";
import { entriesOf } from "./recording.ts";
import { type FormField, httpUrlOf, type Replay, replayOf } from "./replay.ts";
import { requireUsableNames, variableNameFor } from "./variable-names.ts";

/** A document that the flow gets, and what it reads from it. Without a request, the caller sends it. */
interface Page {
  readonly request?: Replay;
  readonly queries: readonly NamedQuery[];
}

type QueryStarter = Extract<Starter, { from: "url" | "sample" | "recording" }>;

const WHOLE_TEXT: NamedQuery = { name: "text", language: "WQL", query: "doc.text", isList: false };

const pathOf = (...names: string[]): Path => ({ segments: names.map((name) => ({ name })) });
const set = (value: JsonValue, ...names: string[]): JsonEntry => ({
  kind: "set",
  to: pathOf(...names),
  value,
});
const drop = (name: string): JsonEntry => ({ kind: "drop", path: pathOf(name) });

/** A flow that loads documents and queries them. If nothing is asked of any, it gives the text of the last. */
export function queryFlow(starter: QueryStarter): Definition {
  const given = pagesOf(starter);
  const isAsked = given.some(({ queries }) => queries.length > 0);
  const pages = isAsked ? given : given.with(-1, { ...given.at(-1), queries: [WHOLE_TEXT] });
  const queries = pages.flatMap((page) => page.queries);
  requireUsableNames(queries.map(({ name }) => name));
  for (const { query, language } of queries) compileQuery(query, language);

  const input: Field[] = starter.from === "sample" ? [{ name: "node", type: "object", dimension: 0 }] : [];
  const steps = pages.flatMap(({ request, queries: own }) => {
    const asking = own.length > 0 ? [queryStep(own)] : [];
    if (!request) return asking;
    const taken = [...input, ...queries].map(({ name }) => name);
    const form = request.form && formRecord(request.url, request.form, taken);
    if (form) input.push(form);
    return [...defaultsStep(form, request), loadStep(request, form, own.length > 0), ...asking];
  });
  const output = queries.map(
    ({ name, isList }): Field => ({ name, type: "string", dimension: isList ? 1 : 0 }),
  );
  return {
    kind: "flow",
    settings: {},
    signature: { input: { fields: input }, output: { fields: output } },
    steps,
  };
}

function pagesOf(starter: QueryStarter): Page[] {
  if (starter.from === "sample") return [{ queries: starter.queries }];
  if (starter.from === "url")
    return [{ request: { url: httpUrlOf(starter.url).href }, queries: starter.queries }];
  if (starter.picked.length === 0) throw problemError("BAD_INPUT", "pick at least one request");
  const entries = entriesOf(starter.har);
  return starter.picked.map(({ position, queries }) => {
    const entry = entries[position];
    if (!entry) throw problemError("BAD_INPUT", `the recording has no request ${position}`);
    return { request: replayOf(entry), queries };
  });
}

/** A form's fields become one record of the flow's input, named after its page. */
function formRecord(url: string, form: readonly FormField[], taken: readonly string[]): Field {
  const page = new URL(url).pathname
    .split("/")
    .findLast(Boolean)
    ?.replace(/\.\w+$/, "");
  const fields = form.map(
    ({ name, values }): Field => ({
      name,
      type: "string",
      dimension: values.length > 1 ? 1 : 0,
      optional: values.length > 0,
    }),
  );
  const optional = fields.every((field) => field.optional);
  return { name: variableNameFor(page ?? "form", taken), type: "record", dimension: 0, optional, fields };
}

function defaultsStep(record: Field | undefined, { form = [] }: Replay): JsonStep[] {
  const entries = form.flatMap(({ name, values }) => {
    const value = values.length > 1 ? ({ list: values, of: "string" } as const) : values[0];
    return record && value !== undefined ? { ...set(value, record.name, name), keepExisting: true } : [];
  });
  return entries.length > 0
    ? [{ kind: "map", comment: "As recorded, unless the caller says otherwise", entries }]
    : [];
}

function loadStep({ url, method, body }: Replay, form: Field | undefined, isQueried: boolean): JsonStep {
  const input = [set(url, "url"), set("true", "failOnHTTPError")];
  if (method) input.push(set(method, "method"));
  if (form) input.push({ kind: "link", from: pathOf(form.name), to: pathOf("data", "args") });
  if (body) input.push(set(body.text, "data", "string"), set(body.type, "headers", "Content-Type"));
  const used = input.flatMap((entry) => ("to" in entry ? (entry.to.segments[0]?.name ?? []) : []));
  const spent = [...used, ...(form ? [form.name] : []), ...(isQueried ? [] : ["node"])];
  return { kind: "invoke", service: "pub.web:loadDocument", input, output: spent.map(drop) };
}

function queryStep(queries: readonly NamedQuery[]): JsonStep {
  const list = queries.map(({ name, language, query, isList }) => ({
    record: Object.entries({ name, resultType: isList ? "String[]" : "String", queryType: language, query }),
  }));
  return {
    kind: "invoke",
    service: "pub.web:queryDocument",
    input: [set({ list, of: "record" }, "fields")],
    output: ["fields", "node"].map(drop),
  };
}
