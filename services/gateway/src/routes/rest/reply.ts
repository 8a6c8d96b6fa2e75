import { formatOfType, formats, MAX_REPLY_NESTING, negotiate } from "@millrace/content";
import type { Result } from "@millrace/contracts";
import type { Field, Signature } from "@millrace/flow";
import type { Catalog, RestRoute } from "@millrace/packages";
import { DataRecord, formatJson, type Value } from "@millrace/values";
import type { Exchange } from "../../http/exchange.ts";
import { fieldsIn } from "./binding.ts";

export interface Operation {
  readonly route: RestRoute;
  readonly signature: Signature;
  readonly catalog: Catalog;
}

/** The part of a service's result that its route promises. A body that the flow has set always wins. */
export function restResult(
  result: Result,
  { route, signature, catalog }: Operation,
  exchange: Exchange,
): Result {
  const { pipeline, response = {} } = result;
  if (!pipeline || response.body !== undefined || route.reply === "pipeline") return result;
  const outputs = fieldsIn(signature.output, catalog);
  const replyWith = (value: Value | undefined, status = response.status): Result =>
    resultWith(value, { ...response, status }, exchange);

  if (typeof route.reply === "object") return replyWith(pipeline.get(route.reply.output));
  const coded = outputs.filter(({ name }) => /^[2-5]\d\d$/.test(name) && pipeline.get(name));
  const chosen = coded.find(({ name }) => Number(name) === response.status) ?? coded[0];
  if (chosen) return replyWith(contentOf(chosen, pipeline), response.status ?? Number(chosen.name));
  const [only, ...others] = outputs;
  if (route.reply === "only output" && only && others.length === 0) return replyWith(pipeline.get(only.name));

  const names = (fields: readonly Field[]): Set<string> => new Set(fields.map(({ name }) => name));
  const [declared, inputs] = [names(outputs), names(fieldsIn(signature.input, catalog))];
  const isKept = ([key]: [string, Value]): boolean =>
    declared.size > 0 ? declared.has(key) : !inputs.has(key);
  return replyWith(DataRecord.from([...pipeline].filter(isKept)));
}

/** Services made from a contract have an output for each status, which holds the body under its schema's name. */
function contentOf({ name, fields }: Field, pipeline: DataRecord): Value | undefined {
  return fields?.length === 1 && fields[0]
    ? pipeline.getRecord(name)?.get(fields[0].name)
    : pipeline.get(name);
}

function resultWith(
  value: Value | undefined,
  response: NonNullable<Result["response"]>,
  exchange: Exchange,
): Result {
  if (value instanceof DataRecord) return { pipeline: value, response };
  if (value === undefined || value === null)
    return { response: { ...response, status: response.status ?? 204, body: "" } };
  const format =
    formatOfType(response.contentType) ?? negotiate(exchange.header("accept"), exchange.requestType);
  if (format && format.name !== "json") return { pipeline: DataRecord.of({ value }), response };
  const body = formatJson(value, { maxNesting: MAX_REPLY_NESTING });
  return { response: { contentType: formats.json.type, ...response, body } };
}
