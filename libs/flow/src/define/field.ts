import type { ProblemError } from "@millrace/core";
import {
  DataRecord,
  describeType,
  type ElementType,
  fromPlain,
  JavaNumber,
  List,
  type Plain,
  type PlainRecord,
  textOf,
  type Value,
} from "@millrace/values";
import type { Field } from "../model/signature.ts";
import { serviceError } from "../runtime/service.ts";

/** One parameter of a service: how it is declared, read from a pipeline and written to one. */
export interface Parameter<Read, Written> {
  readonly declaration: Omit<Field, "name">;
  /** As the reference page shows it. */
  readonly defaultText?: string;
  readonly unsupported?: boolean;
  /** Those of a record, by which `millrace check` tries the constants that a flow puts into it. */
  readonly fields?: Parameters;
  read(value: Value | undefined, name: string): Read;
  write(value: Written): Value;
}

export type Parameters = Readonly<Record<string, Parameter<unknown, never>>>;

export interface Presence<T> {
  readonly optional?: true;
  readonly default?: T;
}

/** An optional parameter without a default may be undefined. */
type Declared<T, Written, Options> = Options extends { readonly optional: true }
  ? Parameter<T | undefined, Written | null | undefined>
  : Parameter<T, Written | null>;

interface Kind<T, Written> {
  readonly declaration: Omit<Field, "name">;
  /** Empty text counts as absent, since an editor leaves settings so. */
  readonly blankIsAbsent?: boolean;
  read(value: NonNullable<Value>, name: string): T;
  write(value: Written): Value;
}

function parameter<T, Written, Options extends Presence<T>>(
  comment: string,
  options: Options | undefined,
  { declaration, blankIsAbsent, read, write }: Kind<T, Written>,
): Declared<T, Written, Options> {
  const fallback = options?.default;
  const optional = options?.optional === true || fallback !== undefined;
  return {
    declaration: { ...declaration, comment, ...(optional && { optional }) },
    defaultText: fallback === undefined ? undefined : String(fallback),
    read(value: Value | undefined, name: string): T | undefined {
      if (value !== undefined && value !== null && !(blankIsAbsent && value === "")) return read(value, name);
      if (optional) return fallback;
      throw serviceError(`Missing Parameter: ${name}`);
    },
    write: (value: Written | null): Value => (value === null ? null : write(value)),
  } as Declared<T, Written, Options>;
}

function mismatch(name: string, wanted: string, value: Value): ProblemError {
  const actual = typeof value === "string" ? `"${value.slice(0, 80)}"` : describeType(value);
  return serviceError(`${name} must be ${wanted}, but is ${actual}`);
}

/** Numbers and booleans count as text: a JSON request brings them where a flow declares strings. */
function readString(value: NonNullable<Value>, name: string): string {
  if (typeof value === "string") return value;
  if (value instanceof JavaNumber || typeof value === "boolean") return textOf(value);
  throw mismatch(name, "a string", value);
}

function readRecord(value: NonNullable<Value>, name: string): DataRecord {
  if (value instanceof DataRecord) return value;
  throw mismatch(name, "a record", value);
}

function listKind<T, Written>(
  of: ElementType,
  declaration: Omit<Field, "name">,
  item: Pick<Kind<T, Written>, "read" | "write">,
): Kind<(T | null)[], readonly (Written | null)[] | List> {
  return {
    declaration,
    read: (value, name) =>
      (value instanceof List ? value.items : [value]).map((one) =>
        one === null ? null : item.read(one, name),
      ),
    write: (items) =>
      items instanceof List
        ? items
        : new List(
            of,
            items.map((one) => (one === null ? null : item.write(one))),
          ),
  };
}

const same = <T>(value: T): T => value;
const stringKind: Kind<string, string> = {
  declaration: { type: "string", dimension: 0 },
  read: readString,
  write: same,
};
const stringListKind = listKind("string", { type: "string", dimension: 1 }, stringKind);
const recordItem = {
  read: readRecord,
  write: (record: DataRecord | PlainRecord): Value => fromPlain(record),
};

export type InputOf<P extends Parameters> = { -readonly [K in keyof P]: ReturnType<P[K]["read"]> };

type WrittenBy<P> = P extends Parameter<unknown, infer T> ? T : never;
type OptionalKeys<P> = { [K in keyof P]: undefined extends WrittenBy<P[K]> ? K : never }[keyof P];

/** Values that are undefined are not written. */
export type ValuesFor<P extends Parameters> = {
  [K in Exclude<keyof P, OptionalKeys<P>>]: WrittenBy<P[K]>;
} & {
  [K in OptionalKeys<P>]?: WrittenBy<P[K]>;
};

/** A record as an object with just these fields. */
function objectKind<P extends Parameters>(fields: P): Kind<InputOf<P>, ValuesFor<P>> {
  const members = Object.entries(fields);
  return {
    declaration: { type: "record", dimension: 0, fields: fieldsOf(fields) },
    read(value, name) {
      const record = readRecord(value, name);
      const entries = members.map(([key, member]) => [key, member.read(record.get(key), `${name}/${key}`)]);
      return Object.fromEntries(entries);
    },
    write(values) {
      const record = new DataRecord();
      for (const [key, member] of members) {
        const value = (values as Record<string, never>)[key];
        if (value !== undefined) record.append(key, member.write(value));
      }
      return record;
    },
  };
}

export interface RecordOptions<T> extends Presence<T> {
  /** Declares what is inside, for signatures and the reference. The service still gets the whole record. */
  readonly fields?: Parameters;
  readonly reference?: string;
}

function shapeOf(options: RecordOptions<unknown> | undefined): Pick<Field, "fields" | "reference"> {
  return options?.reference ? { reference: options.reference } : { fields: fieldsOf(options?.fields ?? {}) };
}

export function fieldsOf(parameters: Parameters): Field[] {
  return Object.entries(parameters).map(([name, { declaration }]) => ({ name, ...declaration }));
}

type None = Record<never, never>;
type Items<T> = (T | null)[];
type ItemsOut<T> = readonly (T | null)[] | List;

/** The kinds of parameter. Each takes its description, and is required unless `optional` or given a `default`. */
export const field = {
  string: <const O extends Presence<string> = None>(
    comment: string,
    options?: O,
  ): Declared<string, string, O> => parameter(comment, options, stringKind),

  /** A string that holds a whole number. */
  integer: <const O extends Presence<number> & { min?: number; max?: number } = None>(
    comment: string,
    options?: O,
  ): Declared<number, number, O> =>
    parameter(comment, options, {
      declaration: stringKind.declaration,
      blankIsAbsent: true,
      read(value, name) {
        const text = readString(value, name).trim();
        const { min = Number.MIN_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER } = options ?? {};
        if (!/^[+-]?\d+$/.test(text)) throw mismatch(name, "a whole number", text);
        if (Number(text) < min) throw mismatch(name, `at least ${min}`, text);
        if (Number(text) > max) throw mismatch(name, `at most ${max}`, text);
        return Number(text);
      },
      write: String,
    }),

  /** A string that holds `true` or `false`. As in Java, any text but `true` is false; `yes` is true too. */
  boolean: <const O extends Presence<boolean> = None>(
    comment: string,
    options?: O,
  ): Declared<boolean, boolean, O> =>
    parameter(comment, options, {
      declaration: { ...stringKind.declaration, choices: ["true", "false"] },
      blankIsAbsent: true,
      read: (value, name) => value === "true" || /^\s*(?:true|yes)\s*$/i.test(readString(value, name)),
      write: String,
    }),

  /** One of a few words, in any letter case. */
  choice: <const T extends string, const O extends Presence<NoInfer<T>> = None>(
    comment: string,
    choices: readonly T[],
    options?: O,
  ): Declared<T, T, O> =>
    parameter(comment, options, {
      declaration: { ...stringKind.declaration, choices },
      blankIsAbsent: true,
      read(value, name) {
        const text = readString(value, name).trim().toLowerCase();
        const choice = choices.find((one) => one.toLowerCase() === text);
        if (choice === undefined) throw mismatch(name, `one of ${choices.join(", ")}`, value);
        return choice;
      },
      write: same,
    }),

  stringList: <const O extends Presence<Items<string>> = None>(
    comment: string,
    options?: O,
  ): Declared<Items<string>, ItemsOut<string>, O> => parameter(comment, options, stringListKind),

  stringTable: <const O extends Presence<Items<Items<string>>> = None>(
    comment: string,
    options?: O,
  ): Declared<Items<Items<string>>, ItemsOut<ItemsOut<string>>, O> =>
    parameter(comment, options, listKind("strings", { type: "string", dimension: 2 }, stringListKind)),

  record: <const O extends RecordOptions<DataRecord> = None>(
    comment: string,
    options?: O,
  ): Declared<DataRecord, DataRecord | PlainRecord, O> => ({
    ...parameter(comment, options, {
      declaration: { type: "record", dimension: 0, ...shapeOf(options) },
      ...recordItem,
    }),
    fields: options?.fields,
  }),

  recordList: <const O extends RecordOptions<Items<DataRecord>> = None>(
    comment: string,
    options?: O,
  ): Declared<Items<DataRecord>, ItemsOut<DataRecord | PlainRecord>, O> => ({
    ...parameter(
      comment,
      options,
      listKind("record", { type: "record", dimension: 1, ...shapeOf(options) }, recordItem),
    ),
    fields: options?.fields,
  }),

  /** A record that the service sees as a typed object. Fields that are not declared are left out. */
  recordOf: <P extends Parameters, const O extends Presence<InputOf<P>> = None>(
    comment: string,
    fields: P,
    options?: O,
  ): Declared<InputOf<P>, ValuesFor<P>, O> => ({
    ...parameter(comment, options, objectKind(fields)),
    fields,
  }),

  /** A list of such records, without the nulls. */
  recordListOf: <P extends Parameters, const O extends Presence<InputOf<P>[]> = None>(
    comment: string,
    fields: P,
    options?: O,
  ): Declared<InputOf<P>[], readonly ValuesFor<P>[], O> => {
    const item = objectKind(fields);
    const list = listKind("record", { ...item.declaration, dimension: 1 }, item);
    const read = (value: NonNullable<Value>, name: string): InputOf<P>[] =>
      list.read(value, name).filter((one) => one !== null);
    return { ...parameter(comment, options, { ...list, read }), fields };
  },

  /** Any value, as it is. */
  object: <const O extends Presence<NonNullable<Value>> & { javaClass?: string } = None>(
    comment: string,
    options?: O,
  ): Declared<NonNullable<Value>, Plain, O> =>
    parameter(comment, options, {
      declaration: {
        type: "object",
        dimension: 0,
        ...(options?.javaClass && { javaClass: options.javaClass }),
      },
      read: same,
      write: fromPlain,
    }),

  /** Any list, as it is, with its element type. */
  list: <const O extends Presence<List> = None>(comment: string, options?: O): Declared<List, List, O> =>
    parameter(comment, options, {
      declaration: { type: "object", dimension: 1 },
      read: (value) => (value instanceof List ? value : List.from([value])),
      write: same,
    }),

  /** An object of one class: a date, a stream, an XML node. `noun` completes "must be …". */
  instance: <T extends NonNullable<Value>, const O extends Presence<NoInfer<T>> = None>(
    comment: string,
    kind: { readonly noun: string; readonly javaClass?: string; is(value: Value): value is T },
    options?: O,
  ): Declared<T, T, O> =>
    parameter(comment, options, {
      declaration: { type: "object", dimension: 0, ...(kind.javaClass && { javaClass: kind.javaClass }) },
      read(value, name) {
        if (kind.is(value)) return value;
        throw mismatch(name, kind.noun, value);
      },
      write: same,
    }),

  bytes: <const O extends Presence<Uint8Array> = None>(
    comment: string,
    options?: O,
  ): Declared<Uint8Array, Uint8Array, O> =>
    field.instance(
      comment,
      { noun: "bytes", javaClass: "byte[]", is: (value) => value instanceof Uint8Array },
      options,
    ),

  /** An option of the vendor's that we lack. Any value but the harmless ones is an error, never ignored. */
  unsupported: (comment: string, harmless: readonly string[] = []): Parameter<undefined, never> => ({
    declaration: { ...stringKind.declaration, comment, optional: true },
    unsupported: true,
    read(value, name) {
      if (value === undefined || value === null || ["", ...harmless].includes(textOf(value)))
        return undefined;
      throw serviceError(`the option ${name} is not supported`, "java.lang.UnsupportedOperationException");
    },
    write: same,
  }),
};
