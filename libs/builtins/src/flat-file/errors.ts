import { DataRecord, List } from "@millrace/values";

/** The vendor's numbers, which flows branch on. */
const ERROR_CODES = {
  missing: "1",
  unexpected: "3",
  tooLong: "4",
  tooShort: "5",
  notACode: "7",
  undefinedRecord: "11",
  tooMany: "14",
  inFields: "16",
  badFormat: "17",
} as const;

export interface FlatFileError {
  readonly kind: keyof typeof ERROR_CODES;
  readonly message: string;
  /** The record or field of the schema. */
  readonly reference: string;
  /** The number of a record in the file, or the place of a field in its record. */
  readonly position: number;
  readonly badData?: string;
  readonly children?: readonly FlatFileError[];
}

export function errorList(errors: readonly FlatFileError[]): List {
  const records = errors.map(({ kind, message, reference, position, badData, children }) =>
    DataRecord.of({
      errorPosition: String(position),
      errorMessage: message,
      errorCode: ERROR_CODES[kind],
      reference,
      badData,
      childErrors: children && errorList(children),
    }),
  );
  return new List("record", records);
}
