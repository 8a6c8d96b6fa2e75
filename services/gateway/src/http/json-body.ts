import { positionAt, problemError } from "@millrace/core";
import type { ZodType } from "zod";
import type { Exchange } from "./exchange.ts";

const LONGEST_JSON = 1024 * 1024;

export async function readJson<T>(exchange: Exchange, schema: ZodType<T>, limit = LONGEST_JSON): Promise<T> {
  const body = await exchange.readBody(limit);
  return checked(parse(new TextDecoder().decode(body?.bytes) || "{}"), schema);
}

export function checked<T>(given: unknown, schema: ZodType<T>, whole = "the body"): T {
  const { data, error } = schema.safeParse(given);
  if (!error) return data;
  const reasons = error.issues.map(({ path, message }) => `${path.join(".") || whole}: ${message}`);
  throw problemError("BAD_INPUT", reasons.join("; "));
}

/** The parser's own message quotes the text, which may hold a password. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = / at position (\d+)/.exec((error as Error).message)?.[1];
    const at = offset === undefined ? undefined : positionAt(text, Number(offset));
    throw problemError("BAD_INPUT", "the body is not JSON", { at });
  }
}
