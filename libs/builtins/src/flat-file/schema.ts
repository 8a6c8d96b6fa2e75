export const DELIMITER_NAMES = ["record", "field", "subfield", "release", "quotedRelease"] as const;

export type DelimiterName = (typeof DELIMITER_NAMES)[number];

export type Delimiters = Readonly<Partial<Record<DelimiterName, string>>>;

/** How a flat file is laid out, with every reference to a dictionary resolved. */
export interface FlatFileSchema {
  /** A number is the position in the file at which the delimiter stands. */
  readonly delimiters: Readonly<Partial<Record<DelimiterName, string | number>>>;
  /** Without it, records end at their delimiter. */
  readonly recordLength?: number;
  /** Where a record says what it is: in its nth field, or at a character offset. */
  readonly identifier: { readonly field: number } | { readonly offset: number };
  readonly structure: Structure;
  /** For records that no identifier matches. */
  readonly defaultRecord?: RecordType;
  readonly allowsUndefinedData: boolean;
  /** The identifier of a record that may stand anywhere. */
  readonly floatingRecord?: string;
}

export interface Structure {
  readonly records: readonly RecordType[];
  readonly isOrdered: boolean;
}

interface Validated {
  /** The name of a validator that we lack. It matters only when validation is asked for. */
  readonly unknownValidator?: string;
}

/** A record, or a field with subfields. */
export interface Group extends Validated {
  readonly parts: readonly Part[];
  readonly refusesExtraFields?: boolean;
}

export interface RecordType extends Group {
  /** What the file calls it. */
  readonly id: string;
  /** What the pipeline calls it. */
  readonly key: string;
  readonly isMandatory: boolean;
  readonly maxOccurs: number;
  readonly children: Structure;
}

export type Place = { readonly index: number } | { readonly offset: number; readonly length: number };

export interface Part extends Validated {
  readonly key: string;
  readonly place: Place;
  readonly isMandatory: boolean;
  readonly composite?: Group;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly codes?: readonly string[];
  readonly formatService?: string;
}

export const DEFAULT_RECORD_KEY = "recordWithNoID";
export const UNDEFINED_DATA_KEY = "unDefData";

export function recordTypesIn({ records }: Structure): RecordType[] {
  return records.flatMap((type) => [type, ...recordTypesIn(type.children)]);
}
