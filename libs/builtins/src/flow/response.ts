import { andThen, type MaybePromise } from "@millrace/core";
import { defineService, field, type InputOf, type ResponseSettings } from "@millrace/flow";
import { ByteStream, textOf } from "@millrace/values";
import { encode } from "../support/charsets.ts";
import { checkHeader } from "../support/headers.ts";
import { ifFitting, optional, readParameters, setting, withoutNulls } from "../support/parameters.ts";

/** These describe the connection, which is the gateway's business. */
const RESERVED_HEADERS = new Set(["connection", "content-length", "transfer-encoding", "upgrade"]);

function setHeader(response: ResponseSettings, name: string, value: string): void {
  checkHeader(name, value);
  const key = name.toLowerCase();
  if (key === "content-type") response.contentType = value;
  else if (!RESERVED_HEADERS.has(key)) {
    const kept = response.headers?.filter(([other]) => key === "set-cookie" || other.toLowerCase() !== key);
    response.headers = [...(kept ?? []), [name, value]];
  }
}

function setStatus(response: ResponseSettings, status: number | undefined, reason: string | undefined): void {
  if (status === undefined) return;
  response.status = status;
  // Flows put whole error messages here, and a status line has room for one line of plain text.
  response.reason = reason?.slice(0, 200).replace(/[^ -~]+/g, " ");
}

const CHARSET = /;\s*charset\s*=\s*"?([^";\s]+)"?/i;
const XML_ENCODING = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;

function setText(response: ResponseSettings, text: string, encoding: string | undefined): void {
  const asked = encoding?.toLowerCase() === "autodetect" ? XML_ENCODING.exec(text)?.[1] : encoding;
  const charset = asked ?? CHARSET.exec(response.contentType ?? "")?.[1];
  if (charset === undefined || (/^utf-?8$/i.test(charset) && asked === undefined)) response.body = text;
  else {
    response.body = encode(text, charset);
    const type = response.contentType ?? (text.startsWith("<?xml") ? "text/xml" : "text/html");
    setHeader(response, "Content-Type", `${type.replace(CHARSET, "")}; charset=${charset}`);
  }
}

const bodyInput = {
  responseString: field.string("The body, as text.", optional),
  responseBytes: field.bytes("The body, as bytes, if there is no text.", optional),
  responseStream: field.instance(
    "The body, as a stream, if there is neither. It is read whole before the answer is sent.",
    { noun: "a stream", javaClass: "java.io.InputStream", is: (value) => value instanceof ByteStream },
    optional,
  ),
  contentType: setting("The media type. Without it, that of the request."),
  encoding: setting("The character set of a text body. `autoDetect` takes it from the XML declaration."),
};

function setBody(response: ResponseSettings, input: InputOf<typeof bodyInput>): MaybePromise<void> {
  const { responseString, responseBytes, responseStream, contentType, encoding } = input;
  if (contentType) setHeader(response, "Content-Type", contentType);
  if (responseString !== undefined) return setText(response, responseString, encoding);
  return andThen(responseBytes ?? responseStream?.readAll(), (bytes) => {
    if (bytes) response.body = bytes;
  });
}

const STATUS_RANGE = { min: 200, max: 599 };
const reasonPhrase = setting("The text after the code. Without it, the usual one.");

const headerInput = {
  fieldName: field.string("The header's name."),
  fieldValue: field.string("Its value. A line break is an error.", { default: "" }),
};

const httpResponseFields = {
  headers: field.record("Header names and their values.", optional),
  responseCode: field.integer("The HTTP status.", { ...STATUS_RANGE, ...optional }),
  reasonPhrase,
  ...bodyInput,
};

const HEADER_NOTES =
  "A header replaces an earlier one of the same name, except `Set-Cookie`. The server itself sets " +
  "`Connection`, `Content-Length`, `Transfer-Encoding` and `Upgrade`, whatever a flow says.";

export const responseServices = [
  defineService({
    name: "pub.flow:setResponse",
    summary: "Sets the body of the answer, in place of the pipeline or a template.",
    input: {
      ...bodyInput,
      response: ifFitting(field.string("The oldest name of `responseString`.", optional)),
      string: ifFitting(field.string("An older name of `responseString`.", optional)),
      bytes: ifFitting(field.bytes("The older name of `responseBytes`.", optional)),
    },
    output: {},
    run(input, { execution }) {
      if ((input.responseString ?? input.responseBytes ?? input.responseStream) === undefined) {
        input.responseString = input.response ?? input.string;
        input.responseBytes = input.bytes;
      }
      return setBody(execution.response, input);
    },
  }),
  defineService({
    name: "pub.flow:setResponse2",
    summary: "Sets the body of the answer from text, bytes or a stream.",
    input: {
      ...bodyInput,
      responseStreamTransferEncoding: setting(
        "`chunked` is accepted. The client gets the same bytes, with a length.",
      ),
    },
    output: {},
    run: (input, { execution }) => setBody(execution.response, input),
  }),
  defineService({
    name: "pub.flow:setResponseCode",
    summary: "Sets the HTTP status of the answer.",
    input: { responseCode: field.integer("The HTTP status.", STATUS_RANGE), reasonPhrase },
    output: {},
    examples: [{ input: { responseCode: "42" }, error: "responseCode must be at least 200" }],
    run: (input, { execution }) => setStatus(execution.response, input.responseCode, input.reasonPhrase),
  }),
  defineService({
    name: "pub.flow:setResponseHeader",
    summary: "Sets one header of the answer.",
    notes: HEADER_NOTES,
    input: headerInput,
    output: {},
    examples: [{ input: { fieldName: "Location", fieldValue: "/a\r\nX-Other: b" }, error: "line break" }],
    run: ({ fieldName, fieldValue }, { execution }) => setHeader(execution.response, fieldName, fieldValue),
  }),
  defineService({
    name: "pub.flow:setResponseHeaders",
    summary: "Sets several headers of the answer.",
    notes: HEADER_NOTES,
    input: { headers: field.recordList("The headers.", { fields: headerInput }) },
    output: {},
    run({ headers }, { execution }) {
      for (const header of withoutNulls(headers)) {
        const { fieldName, fieldValue } = readParameters(headerInput, header, "headers");
        setHeader(execution.response, fieldName, fieldValue);
      }
    },
  }),
  defineService({
    name: "pub.flow:setHTTPResponse",
    summary: "Sets the status, the headers and the body of the answer at once.",
    notes: HEADER_NOTES,
    input: { httpResponse: field.record("The answer.", { optional: true, fields: httpResponseFields }) },
    output: {},
    run({ httpResponse }, { execution: { response } }) {
      if (!httpResponse) return;
      const input = readParameters(httpResponseFields, httpResponse, "httpResponse");
      setStatus(response, input.responseCode, input.reasonPhrase ?? httpResponse.getString("responsePhrase"));
      for (const [name, value] of input.headers ?? [])
        if (value !== null) setHeader(response, name, textOf(value));
      return setBody(response, input);
    },
  }),
];
