import { formatValuesXml, parseSavedPipeline } from "@millrace/documents";
import { type DefinedService, defineService, field } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";

const SAMPLE = '<Values version="2.0">\n  <value name="sku">A-1</value>\n</Values>\n';

/** The old and the new services differ only in what they call the record. */
function codec(names: { encode: string; decode: string; record: string }): DefinedService[] {
  const xmlvalues = field.string("The record in the Values XML format.");
  const record = { [names.record]: field.record("Any record. Types, order and repeated keys are kept.") };
  const sample = { [names.record]: { sku: "A-1" } };
  return [
    defineService({
      name: names.encode,
      summary: "Writes a record as Values XML.",
      input: record,
      output: { xmlvalues },
      examples: [
        { input: sample, output: { xmlvalues: `<?xml version="1.0" encoding="UTF-8"?>\n\n${SAMPLE}` } },
      ],
      run: (given) => ({ xmlvalues: formatValuesXml(given[names.record] as DataRecord) }),
    }),
    defineService({
      name: names.decode,
      summary: "Reads a record from Values XML.",
      input: { xmlvalues },
      output: record,
      examples: [{ input: { xmlvalues: SAMPLE }, output: sample }],
      run: (given, caller) => ({
        [names.record]: parseSavedPipeline(given.xmlvalues, { limits: caller.execution.environment.limits }),
      }),
    }),
  ];
}

export const valuesXmlServices = [
  ...codec({
    encode: "pub.record:recordToXMLValues",
    decode: "pub.record:XMLValuesToRecord",
    record: "record",
  }),
  ...codec({
    encode: "pub.document:documentToXMLValues",
    decode: "pub.document:XMLValuesToDocument",
    record: "document",
  }),
];
