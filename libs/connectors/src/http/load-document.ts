import { pipeline } from "node:stream";
import { problemError } from "@millrace/core";
import { parseDocument, StreamedDocument } from "@millrace/documents";
import { type DefinedService, defineService, field } from "@millrace/flow";
import { charsetOf, collect, streamUntilCallEnds } from "../content.ts";
import { remoteFailure } from "../network/failure.ts";
import { networkCapability } from "../network/network.ts";
import { optionalText } from "../parameters.ts";
import { requestInput, sendFlowRequest } from "./flow-request.ts";
import { type HttpResponse, NET_EXCEPTION } from "./response.ts";

const TRANSIENT_STATUSES = new Set([408, 429, 502, 503, 504]);

function statusFailure(response: HttpResponse): Error {
  const { url, status, reason } = response;
  response.discard();
  return problemError("SERVICE_FAILED", `${url.origin}${url.pathname} answered ${status} ${reason}`, {
    errorType: NET_EXCEPTION,
    retryable: TRANSIENT_STATUSES.has(status),
  });
}

/** Some servers compress without being asked. */
async function* contentOf(response: HttpResponse): AsyncGenerator<Uint8Array> {
  const coding = response.header("content-encoding")?.trim().toLowerCase() ?? "";
  if (!/^(?:(?:x-)?gzip|deflate|br)$/.test(coding)) return yield* response.chunks();
  const { createBrotliDecompress, createUnzip } = await import("node:zlib");
  try {
    yield* pipeline(response.chunks(), coding === "br" ? createBrotliDecompress() : createUnzip(), () => {});
  } catch (error) {
    throw remoteFailure(`${response.url.host} sent ${coding} content that cannot be read`, error);
  }
}

function loader(name: string): DefinedService {
  return defineService({
    name,
    summary: "Fetches an XML or HTML document over HTTP, and parses it.",
    notes: "Cookies last as long as the caller's session. Malformed XML is refused with its line and column.",
    input: {
      ...requestInput,
      encoding: optionalText(
        "The document's character set, where its header and the document itself are wrong.",
      ),
      isXML: field.choice("Whether to parse strict XML or forgiving HTML.", ["autoDetect", "true", "false"], {
        default: "autoDetect",
      }),
      loadAs: optionalText("`bytes`, the default, or `stream`, for a node iterator to read bit by bit."),
      failOnHTTPError: field.boolean(
        "Fails for a status of 400 or more. Else the error page is the document.",
        {
          default: false,
        },
      ),
      expandDTD: optionalText("Has no effect: the DTD inside a document is always read, and no other is."),
      expandGeneralEntities: field.unsupported("Entities are always expanded, within the limit.", ["true"]),
    },
    output: { node: field.object("The parsed document.") },
    examples: [{ input: { url: "file:///etc/passwd" }, error: "begins with http: or https:" }],
    async run(input, caller) {
      const chosen = charsetOf(input.encoding);
      const response = await sendFlowRequest(input, caller);
      if (input.failOnHTTPError && response.status >= 400) throw statusFailure(response);
      const type = response.header("content-type") ?? "";
      const options = {
        isXml: input.isXML === "autoDetect" ? undefined : input.isXML === "true",
        charset: chosen ?? /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(type)?.[1],
        limits: caller.execution.environment.limits,
      };
      if (input.loadAs?.toLowerCase() === "stream") {
        const stream = streamUntilCallEnds(caller, contentOf(response), () => response.discard());
        return { node: new StreamedDocument(stream, options) };
      }
      const { maxTransferBytes } = caller.need(networkCapability);
      const bytes = await collect(contentOf(response), response.url.host, maxTransferBytes);
      try {
        return { node: parseDocument(bytes, options) };
      } catch (error) {
        // A page need not be markup at all. What is sent as XML, or starts like it, must be well-formed.
        const isPage = /^\s*text\/html/i.test(type) || !Buffer.from(bytes.subarray(0, 1024)).includes("<");
        const isXml = /^[^;]*xml/i.test(type) || Buffer.from(bytes.subarray(0, 64)).includes("<?xml");
        if (options.isXml !== undefined || isXml || !isPage) throw error;
        return { node: parseDocument(bytes, { ...options, isXml: false }) };
      }
    },
  });
}

export const documentLoaders = [loader("pub.web:loadDocument"), loader("pub.xml:loadXMLNode")];
