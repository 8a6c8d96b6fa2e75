import { type Format, formatOfType, formatPipeline, formats, negotiate } from "@millrace/content";
import type { Result } from "@millrace/contracts";
import type { MaybePromise } from "@millrace/core";
import type { Caller, ResponseSettings } from "@millrace/flow";
import { type Catalog, isServiceNode, readOften } from "@millrace/packages";
import { DataRecord } from "@millrace/values";
import type { Exchange } from "../http/exchange.ts";
import type { RouteContext } from "../http/route.ts";

export interface Answered {
  readonly service: string;
  readonly caller: Caller;
  readonly result: Result;
  /** When the client has shown no preference and there is no template. */
  readonly fallback?: Format;
}

/** Sends what the flow set; else the pipeline, in the format that the flow or the client asked for. */
export function sendResult(
  exchange: Exchange,
  context: RouteContext,
  answered: Answered,
): MaybePromise<void> {
  const { service, caller, result, fallback = formats.html } = answered;
  const { pipeline = new DataRecord() } = result;
  const response = exchange.prefers("return=pipeline") ? {} : (result.response ?? {});
  if (response.body !== undefined)
    return exchange.send({ ...response, contentType: responseBodyType(response) });

  const chosenType = typeSetIn(response);
  const wanted = formatOfType(chosenType) ?? negotiate(exchange.header("accept"), exchange.requestType);
  const catalog = context.catalog.current;
  const template = templateOf(catalog, service);
  exchange.addHeader("Vary", "Accept");
  if (template && (!wanted || wanted.name === "html" || wanted.name === template.type)) {
    const request = { template, pipeline, caller, catalogId: catalog.id };
    return context.renderer
      .renderTemplate(request, exchange.callOptions)
      .then(({ contentType, body }) =>
        exchange.send({ ...response, contentType: chosenType ?? contentType, body }),
      );
  }
  const format = wanted ?? fallback;
  const contentType = chosenType !== undefined && formatOfType(chosenType) ? chosenType : format.type;
  exchange.send({ ...response, contentType, body: formatPipeline(pipeline, format, service) });
}

/** Of a body that a flow has set. */
export function responseBodyType(response: ResponseSettings): string {
  return (
    typeSetIn(response) ?? (typeof response.body === "string" ? "text/plain" : "application/octet-stream")
  );
}

function typeSetIn({ contentType, headers }: ResponseSettings): string | undefined {
  return contentType ?? headers?.findLast(([name]) => name.toLowerCase() === "content-type")?.[1];
}

/** Most services name a template that they never had, so only one whose file exists counts. */
function templateOf(
  catalog: Catalog,
  service: string,
): { package: string; file: string; type: string } | undefined {
  const node = catalog.node(service);
  if (!isServiceNode(node) || !node.settings.template) return undefined;
  const { name, type } = node.settings.template;
  const file = `${name}.${type}`;
  const files = catalog.package(node.package)?.files;
  return files && readOften(files, `templates/${file}`) && { package: node.package, file, type };
}
