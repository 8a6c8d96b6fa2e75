import type { ProblemError } from "@millrace/core";
import { illegalArgumentException, quoted } from "./exceptions.ts";

export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

/** A java.text.DecimalFormat pattern, with the symbols of the US locale. */
export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly multiplier: number;
  readonly minInteger: number;
  /** Counts only with an exponent. */
  readonly maxInteger: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** 0 for no grouping. */
  readonly groupSize: number;
  readonly alwaysShowsPoint: boolean;
  /** The least number of exponent digits; 0 for no exponent. */
  readonly exponentDigits: number;
}

type Digits = Omit<DecimalPattern, "positive" | "negative" | "multiplier">;
type Refusal = (reason: string) => ProblemError;

const EMPTY_PATTERN: DecimalPattern = {
  positive: { prefix: "", suffix: "" },
  negative: { prefix: "-", suffix: "" },
  multiplier: 1,
  minInteger: 0,
  maxInteger: 309,
  minFraction: 0,
  maxFraction: 340,
  groupSize: 3,
  alwaysShowsPoint: false,
  exponentDigits: 0,
};

export function parseDecimalPattern(pattern: string): DecimalPattern {
  if (pattern === "") return EMPTY_PATTERN;
  const refuse: Refusal = (reason) => illegalArgumentException(`${reason} ${quoted(pattern)}`);
  const positive = readSubpattern(pattern, refuse);
  const negative = positive.rest === "" ? positive : readSubpattern(positive.rest, refuse);
  const isSame = negative.prefix === positive.prefix && negative.suffix === positive.suffix;
  return {
    ...readDigits(positive.digits, refuse),
    multiplier: positive.multiplier,
    positive,
    negative: isSame ? { prefix: `-${positive.prefix}`, suffix: positive.suffix } : negative,
  };
}

const TOKEN = /''|'((?:[^']|'')*)('?)|¤¤|./gsy;
const CURRENCY_SIGNS: Readonly<Record<string, string>> = { "¤": "$", "¤¤": "USD" };

/** Reads up to the first `;`. As in Java, digit symbols count wherever they stand, even inside the suffix. */
function readSubpattern(
  text: string,
  refuse: Refusal,
): Affixes & { digits: string; multiplier: number; rest: string } {
  const read = { prefix: "", digits: "", suffix: "", multiplier: 1, rest: "" };
  let inDigits = false;
  for (const { 0: token, 1: inQuotes, 2: closing, index } of text.matchAll(TOKEN)) {
    inDigits = "#0,.".includes(token) || (inDigits && token === "E");
    const affix = read.digits === "" ? "prefix" : "suffix";
    if (inDigits) read.digits += token;
    else if (token === ";") {
      if (affix === "prefix") throw refuse("Unquoted special character ';' in pattern");
      return { ...read, rest: text.slice(index + 1) };
    } else if (inQuotes !== undefined) {
      if (!closing) throw refuse("Malformed pattern");
      read[affix] += inQuotes.replaceAll("''", "'");
    } else {
      if (token === "%" || token === "‰") {
        if (read.multiplier !== 1) throw refuse("Too many percent/per mille characters in pattern");
        read.multiplier = token === "%" ? 100 : 1000;
      }
      read[affix] += token === "''" ? "'" : (CURRENCY_SIGNS[token] ?? token);
    }
  }
  return read;
}

function readDigits(text: string, refuse: Refusal): Digits {
  const [mantissa = "", exponent, ...more] = text.split("E");
  const [grouped = "", fraction, extra] = mantissa.split(".");
  if (/0[,.]*#[#,.]*0/.test(mantissa)) throw refuse("Unexpected '0' in pattern");
  if (extra !== undefined) throw refuse("Multiple decimal separators in pattern");
  if (more.length > 0) throw refuse("Multiple exponential symbols in pattern");
  if (exponent !== undefined && !(/^0+$/.test(exponent) && /[#0]/.test(mantissa))) {
    throw refuse("Malformed exponential pattern");
  }
  let integer = grouped.replaceAll(",", "");
  let places = fraction ?? "";
  // With a point but no zero, the digit next to the point is always shown.
  if (fraction !== undefined && !mantissa.includes("0")) {
    if (integer === "") places = places.replace("#", "0");
    else integer = `${integer.slice(1)}0`;
  }
  if (grouped.endsWith(",") || !/^#*0*$/.test(integer) || !/^0*#*$/.test(places)) {
    throw refuse("Malformed pattern");
  }
  return {
    minInteger: integer.replaceAll("#", "").length,
    maxInteger: integer.length,
    minFraction: places.replaceAll("#", "").length,
    maxFraction: places.length,
    groupSize: grouped.includes(",") ? grouped.length - grouped.lastIndexOf(",") - 1 : 0,
    alwaysShowsPoint: fraction !== undefined && (integer === "" || places === ""),
    exponentDigits: exponent?.length ?? 0,
  };
}
