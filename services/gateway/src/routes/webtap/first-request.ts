import { FORM_TYPE, parseFields, parseMediaType } from "@millrace/content";
import type { Body } from "@millrace/contracts";
import { problemError } from "@millrace/core";

export interface FirstRequest {
  readonly url: URL;
  readonly body: Uint8Array | undefined;
  readonly mapJavascript: boolean;
}

const OWN_FIELD = /^(?:reqUrl|mapJS)=/;

/** Takes `reqUrl` and `mapJS` out of the query or the form. The other fields are the site's, as they came. */
export function firstRequestOf(query: string, body: Body | undefined): FirstRequest {
  const isForm = body !== undefined && parseMediaType(body.contentType).essence === FORM_TYPE;
  const form = isForm ? Buffer.from(body.bytes).toString("latin1") : "";
  const ownFields = `${query}&${form}`.split("&").filter((pair) => OWN_FIELD.test(pair));
  const own = new Map(parseFields(ownFields.join("&")));
  const url = URL.parse(`${own.get("reqUrl")}`);
  if (!url || !/^https?:$/.test(url.protocol))
    throw problemError("BAD_INPUT", "a WebTap service needs reqUrl, a URL that begins with http: or https:");
  url.search = [url.search.slice(1), othersIn(query)].filter(Boolean).join("&");
  return {
    url,
    body: isForm ? Buffer.from(othersIn(form), "latin1") : body?.bytes,
    mapJavascript: /^true$/i.test(`${own.get("mapJS")}`),
  };
}

function othersIn(fields: string): string {
  return fields
    .split("&")
    .filter((pair) => !OWN_FIELD.test(pair))
    .join("&");
}
