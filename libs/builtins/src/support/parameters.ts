import { ProblemError } from "@millrace/core";
import { field, type InputOf, type Parameter, type Parameters } from "@millrace/flow";
import type { DataRecord } from "@millrace/values";

export const optional = { optional: true } as const;

/**
 * For an optional parameter with a common name, such as `response` or `level`. A pipeline often holds
 * an unrelated variable of that name, so a value of another type counts as absent.
 */
export function ifFitting<Read, Written>(
  parameter: Parameter<Read, Written>,
): Parameter<Read | undefined, Written> {
  return {
    ...parameter,
    read(value, name) {
      try {
        return parameter.read(value, name);
      } catch (error) {
        if (error instanceof ProblemError) return undefined;
        throw error;
      }
    },
  };
}

/** A text setting that an editor leaves empty when it is not set. */
export function setting(comment: string): Parameter<string | undefined, string | null | undefined> {
  const parameter = field.string(comment, optional);
  return { ...parameter, read: (value, name) => parameter.read(value, name)?.trim() || undefined };
}

export function withoutNulls<T>(items: readonly (T | null)[] | undefined): T[] {
  return items?.filter((item) => item !== null) ?? [];
}

/** Reads the settings inside a record parameter, with the same checks as a service's own inputs. */
export function readParameters<P extends Parameters>(
  parameters: P,
  record: DataRecord | undefined,
  path: string,
): InputOf<P> {
  const entries = Object.entries(parameters).map(([name, { read }]) => [
    name,
    read(record?.get(name), path ? `${path}/${name}` : name),
  ]);
  return Object.fromEntries(entries) as InputOf<P>;
}
