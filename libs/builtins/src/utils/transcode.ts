import { defineService, field, serviceError } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";
import { decode, encode } from "../support/charsets.ts";
import { optional, readParameters } from "../support/parameters.ts";

const data = {
  string: field.string("The data as text.", optional),
  bytes: field.bytes("The data as bytes, if there is no text.", optional),
};

function textIn(record: DataRecord | undefined, name: string, charset: string): string | undefined {
  const { string, bytes } = readParameters(data, record, name);
  return string ?? (bytes && decode(bytes, charset));
}

export const transcode = defineService({
  name: "pub.utils:transcode",
  summary: "Converts data from one character set to another.",
  input: {
    inputData: field.record("The data.", { fields: data }),
    sourceEncoding: field.string("The character set that it is in."),
    targetEncoding: field.string("The character set of the result."),
    onTranscodingError: field.choice(
      "What to do with a character that the target lacks.",
      ["report", "replace", "ignore"],
      { default: "report" },
    ),
    replaceWith: field.record("What replaces such a character. Without it, a space.", {
      optional: true,
      fields: data,
    }),
    outputAs: field.choice(
      "The form of the result. Without it, that of the input.",
      ["string", "bytes"],
      optional,
    ),
    normalizationForm: field.choice("The Unicode normalization.", ["NFC", "NFD", "NFKC", "NFKD", "none"], {
      default: "NFC",
    }),
  },
  output: { outputData: field.record("The converted data.", { fields: data }) },
  examples: [
    {
      input: {
        inputData: { string: "5 € à" },
        sourceEncoding: "UTF-8",
        targetEncoding: "ISO-8859-1",
        onTranscodingError: "replace",
        replaceWith: { string: "E" },
      },
      output: { outputData: { string: "5 E à" } },
    },
    {
      input: { inputData: { string: "é" }, sourceEncoding: "UTF-8", targetEncoding: "US-ASCII" },
      error: 'US-ASCII has no "é"',
    },
  ],
  run(input) {
    const { inputData, sourceEncoding, targetEncoding, onTranscodingError, normalizationForm } = input;
    const source = textIn(inputData, "inputData", sourceEncoding);
    if (source === undefined) throw serviceError("inputData needs string or bytes");
    const replacement =
      onTranscodingError === "ignore"
        ? ""
        : (textIn(input.replaceWith, "replaceWith", targetEncoding) ?? " ");
    const normal = normalizationForm === "none" ? source : source.normalize(normalizationForm);
    const lacking = new Set(
      [...new Set(normal)].filter(
        (one) => decode(encode(`.${one}`, targetEncoding), targetEncoding) !== `.${one}`,
      ),
    );
    const [first] = lacking;
    if (first && onTranscodingError === "report") throw serviceError(`${targetEncoding} has no "${first}"`);
    const text = first ? normal.replace(/./gsu, (one) => (lacking.has(one) ? replacement : one)) : normal;
    const form = input.outputAs ?? (inputData.getString("string") === undefined ? "bytes" : "string");
    return { outputData: form === "string" ? { string: text } : { bytes: encode(text, targetEncoding) } };
  },
});
