import Negotiator from "negotiator";
import { isJsonType, isXmlType, PIPELINE_TYPE, parseMediaType } from "./media-type.ts";

export interface Format {
  readonly name: "json" | "xml" | "html" | "pipeline";
  readonly type: string;
}

export const formats = {
  json: { name: "json", type: "application/json" },
  xml: { name: "xml", type: "text/xml" },
  html: { name: "html", type: "text/html" },
  pipeline: { name: "pipeline", type: PIPELINE_TYPE },
} as const satisfies Record<string, Format>;

const OFFERED = ["text/xml", "application/xml", "application/json", "text/html", PIPELINE_TYPE];

/** The format that is written with a content type, if there is one. */
export function formatOfType(contentType: string | undefined): Format | undefined {
  const { essence } = parseMediaType(contentType);
  if (essence === PIPELINE_TYPE) return formats.pipeline;
  if (essence === "text/html" || essence === "application/xhtml+xml") return formats.html;
  if (isJsonType(essence)) return formats.json;
  if (essence === "application/xml") return { name: "xml", type: essence };
  return isXmlType(essence) ? formats.xml : undefined;
}

/** By Accept, else by the type of the request. Undefined when the client has shown no preference. */
export function negotiate(accept: string | undefined, requestType: string | undefined): Format | undefined {
  const own = formatOfType(requestType);
  if (!accept || accept === "*/*") return own;
  // The first offer wins where Accept has only a wildcard.
  const negotiator = new Negotiator({ headers: { accept } });
  const names = negotiator.mediaTypes().filter((type) => type !== "*/*");
  const offers = own ? [own.type, ...OFFERED] : OFFERED;
  const isNamed = (offer: string): boolean =>
    names.some((name) => name === offer || name === `${offer.split("/")[0]}/*`);
  const chosen = negotiator.mediaTypes(offers)[0];
  return chosen !== undefined && isNamed(chosen) ? formatOfType(chosen) : own;
}
