import { defineService, field } from "@millrace/flow";
import { DataRecord } from "@millrace/values";
import { streamUntilCallEnds } from "../content.ts";
import { optionalText } from "../parameters.ts";
import { requestInput, sendFlowRequest } from "./flow-request.ts";
import type { Header } from "./headers.ts";

export const http = defineService({
  name: "pub.client:http",
  summary: "Sends an HTTP request and returns the response.",
  notes:
    "Every status is an answer, so look at `header/status`. Cookies last as long as the caller's session. " +
    "In a classic flow `body` is the bytes or the stream itself, as in the 3.0 guide.",
  input: { ...requestInput, loadAs: optionalText("`bytes`, the default, or `stream`.") },
  output: {
    encodedURL: field.string("The URL that answered, with its query."),
    header: field.record("The status line and headers.", {
      fields: {
        lines: field.record("Each header under its name. The values of a repeated one are joined by commas."),
        status: field.string("The status code."),
        statusMessage: field.string("The reason phrase."),
      },
    }),
    body: {
      ...field.object("The content."),
      declaration: field.record("The content.", {
        fields: {
          bytes: field.bytes("With loadAs bytes.", { optional: true }),
          stream: field.object("With loadAs stream.", { optional: true }),
        },
      }).declaration,
    },
  },
  examples: [{ input: { url: "www.example.com/orders" }, error: "begins with http: or https:" }],
  async run(input, caller) {
    const response = await sendFlowRequest(input, caller);
    const form = input.loadAs?.toLowerCase() === "stream" ? "stream" : "bytes";
    const content =
      form === "stream"
        ? streamUntilCallEnds(caller, response.chunks(), () => response.discard())
        : await response.bytes();
    return {
      encodedURL: response.url.href,
      header: {
        lines: linesOf(response.headers),
        status: `${response.status}`,
        statusMessage: response.reason,
      },
      body: caller.owner.dialect.httpBody === "content" ? content : { [form]: content },
    };
  },
});

function linesOf(headers: readonly Header[]): DataRecord {
  const byName = Map.groupBy(headers, ([name]) => name.toLowerCase());
  return DataRecord.from(
    [...byName.values()].map((same) => [same[0]?.[0] ?? "", same.map(([, value]) => value).join(", ")]),
  );
}
