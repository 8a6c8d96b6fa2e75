import { field, type InputOf, type Parameter, type Parameters } from "@millrace/flow";
import { DataRecord } from "@millrace/values";

/** A string that may be left out. An editor leaves unused settings empty, so empty counts as left out. */
export function optionalText(comment: string): Parameter<string | undefined, string | null | undefined> {
  const text = field.string(comment, { optional: true });
  return { ...text, read: (value, name) => text.read(value, name) || undefined };
}

export function readFields<P extends Parameters>(fields: P, record: DataRecord, path: string): InputOf<P> {
  const entries = Object.entries(fields).map(([key, { read }]) => [
    key,
    read(record.get(key), `${path}/${key}`),
  ]);
  return Object.fromEntries(entries) as InputOf<P>;
}

/**
 * A record of options, read field by field. Anything else under its name is a leftover of another
 * service (`data` is text for pub.file and a record for pub.client:http), and counts as absent.
 */
export function group<P extends Parameters>(comment: string, fields: P): Parameter<InputOf<P>, never> {
  return {
    ...field.record(comment, { optional: true, fields }),
    read: (value, name) => readFields(fields, value instanceof DataRecord ? value : new DataRecord(), name),
  };
}

export const portRange = { min: 1, max: 65_535 } as const;

export const proxyAlias = field.unsupported("Proxy servers are not supported.");

export const trustStoreAlias = field.unsupported("Use MILLRACE_TRUSTED_CERTIFICATES.", [
  "DEFAULT_IS_TRUSTSTORE",
]);

export const tuning = optionalText("Has no effect: it tunes the vendor's server, and changes no result.");
