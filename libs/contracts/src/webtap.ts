import { field, type InputOf } from "@millrace/flow";

/*
 * The gateway and a WebTap service talk through the pipeline. A page never leaves as an ordinary response,
 * so only the route that puts it in a sandbox can show it to a browser.
 */
export const GET_PAGE = "pub.webtap:getPage";
export const RELAY_REQUEST = "$webtapRequest";
export const RELAY_REPLY = "$webtapReply";

const optional = { optional: true } as const;

const requestFields = {
  url: field.string("What the browser asks for, with its query."),
  method: field.string("Upper case."),
  headers: field.stringTable("Names and values."),
  body: field.bytes("As it came.", optional),
  prefix: field.string("A site's URL is mapped to this path, followed by scheme/host/path."),
  firstUrl: field.string("Where the visit began."),
  mapJavascript: field.boolean("What the visit began with."),
  isRecorded: field.boolean("Whether the user is one who builds flows."),
};

export const relayRequest = field.recordOf("The browser's request.", requestFields);
export type RelayRequest = InputOf<typeof requestFields>;

const pageFields = {
  status: field.integer("The site's."),
  headers: field.stringTable("Names and values."),
  body: field.bytes("With its links mapped."),
};

export type RelayedPage = InputOf<typeof pageFields>;

export const relayReply = field.recordOf("A page, or values in its place.", {
  page: field.recordOf("What the browser shows.", pageFields, optional),
  values: field.record("What a service gave as rspVals.", optional),
  template: field.string("The file in a templates folder that formats them.", optional),
});

/** `https://shop.test/a?b` is mapped to the prefix and `https/shop.test/a?b`. */
export function mappedOrigin(prefix: string, { protocol, host }: URL): string {
  return `${prefix}${protocol.slice(0, -1)}/${host}`;
}

/** The reverse, for what follows the prefix. */
export function unmappedUrl(rest: string): string {
  return rest.replace(/^(https?)\//, "$1://");
}
