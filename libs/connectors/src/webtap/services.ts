import {
  GET_PAGE,
  RELAY_REPLY,
  RELAY_REQUEST,
  type RelayRequest,
  relayReply,
  relayRequest,
} from "@millrace/contracts";
import { problemError } from "@millrace/core";
import { defineService, type Frame, field, type Service } from "@millrace/flow";
import type { CodedNode } from "@millrace/packages";
import type { DataRecord } from "@millrace/values";
import { parseHttpUrl } from "../http/client.ts";
import { type Tap, tapOf, tapOfSite } from "./definition.ts";
import { recordingOf, relay } from "./relay.ts";

async function serve(
  pipeline: DataRecord,
  frame: Frame,
  tapFor: (request: RelayRequest) => Tap,
): Promise<void> {
  const given = pipeline.get(RELAY_REQUEST);
  if (!given) {
    throw problemError("UNSUPPORTED", "a WebTap service answers only a browser, at /invoke/", {
      hint: "a flow gets a page with pub.web:loadDocument or pub.client:http",
    });
  }
  const request = relayRequest.read(given, RELAY_REQUEST);
  const reply = await relay(tapFor(request), request, frame);
  pipeline.delete(RELAY_REQUEST);
  pipeline.set(RELAY_REPLY, relayReply.write(reply));
}

/** Runs a node of the kind `webtap`. */
export function webtapService(node: CodedNode): Service {
  const tap = tapOf(node);
  return {
    name: node.name,
    signature: node.signature,
    run: (pipeline, frame) => serve(pipeline, frame, () => tap),
  };
}

export const webtapServices = [
  defineService({
    name: GET_PAGE,
    summary: "Relays a site to a browser, with its links mapped to come back through this service.",
    notes:
      "Only for browsers. It stays on the site of `reqUrl` and its subdomains. See [WebTap](../webtap.md).",
    input: {
      reqUrl: field.string("The first page.", { optional: true }),
      mapJS: field.boolean("Whether URLs in scripts are mapped too.", { default: false }),
    },
    output: {},
    examples: [{ input: { reqUrl: "https://shop.example.com/" }, error: "answers only a browser" }],
    run: (_, frame, pipeline) =>
      serve(pipeline, frame, ({ firstUrl }) => tapOfSite(GET_PAGE, parseHttpUrl(firstUrl))),
  }),
  defineService({
    name: "pub.webtap:getRecording",
    summary: "Gives the pages that WebTap has relayed in this session, as an HTTP Archive.",
    notes: "Millrace's own. Only the sessions of developers and administrators are recorded.",
    input: { clear: field.boolean("Whether to begin a new recording.", { default: false }) },
    output: { har: field.string("HAR 1.2, as JSON.") },
    run({ clear }, frame) {
      const recording = recordingOf(frame);
      const har = recording.toHar();
      if (clear) recording.clear();
      return { har };
    },
  }),
];
