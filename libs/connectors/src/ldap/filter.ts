import { messageOf } from "@millrace/core";
import { serviceError } from "@millrace/flow";
import { EqualityFilter, type Filter, FilterParser } from "ldapts";

const escaped = (value: string | Uint8Array): string =>
  Buffer.from(value).toString("hex").replace(/../g, "\\$&");

/** Reads an RFC 4515 filter. Each `{n}` stands for an argument, which can only ever be a value. */
export function parseFilter(text: string, values: readonly (string | Uint8Array)[] = []): Filter {
  const filled = text.trim().replace(/\{(\d+)\}/g, (mark, position: string) => {
    const value = values[Number(position)];
    if (value === undefined && values.length > 0) throw serviceError(`the filter's ${mark} has no argument`);
    return value === undefined ? mark : escaped(value);
  });
  try {
    // ldapts reads an escaped byte as a character, so it gets bytes throughout, and they are decoded after.
    const filter = FilterParser.parseString(Buffer.from(filled).toString("latin1"));
    decodeValues(filter);
    return filter;
  } catch (error) {
    throw serviceError(
      `the search filter is malformed: ${messageOf(error)}`,
      "javax.naming.directory.InvalidSearchFilterException",
    );
  }
}

function decodeValues(filter: Filter): void {
  const decode = (text: string): string => Buffer.from(text, "latin1").toString();
  if (filter instanceof EqualityFilter) {
    filter.value = Buffer.from(`${filter.value}`, "latin1");
    return;
  }
  const parts = filter as { filters?: Filter[]; filter?: Filter; any?: string[] } & Partial<
    Record<"value" | "initial" | "final", string>
  >;
  for (const inner of parts.filters ?? (parts.filter ? [parts.filter] : [])) decodeValues(inner);
  for (const key of ["value", "initial", "final"] as const) if (parts[key]) parts[key] = decode(parts[key]);
  if (parts.any) parts.any = parts.any.map(decode);
}
