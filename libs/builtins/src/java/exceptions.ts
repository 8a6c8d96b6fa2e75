import { type ProblemError, problemError } from "@millrace/core";

type Thrower = (message: string, hint?: string) => ProblemError;

/** Flows and test suites match on Java's class names and messages, so what we add goes in the hint. */
function exception(errorType: string): Thrower {
  return (message, hint) => problemError("SERVICE_FAILED", message, { errorType, ...(hint && { hint }) });
}

export const arithmeticException = exception("java.lang.ArithmeticException");
export const arrayIndexException = exception("java.lang.ArrayIndexOutOfBoundsException");
export const dateTimeException = exception("java.time.DateTimeException");
export const dateTimeParseException = exception("java.time.format.DateTimeParseException");
export const unsupportedTemporalException = exception("java.time.temporal.UnsupportedTemporalTypeException");
export const illegalArgumentException = exception("java.lang.IllegalArgumentException");
export const numberFormatException = exception("java.lang.NumberFormatException");
export const parseException = exception("java.text.ParseException");
export const stringIndexException = exception("java.lang.StringIndexOutOfBoundsException");

/** Users' text in a message, cut so that a huge input does not become a huge error. */
export function quoted(text: string): string {
  return `"${text.length > 200 ? `${text.slice(0, 200)}…` : text}"`;
}
