import { parseShortNumber } from "@millrace/values";

const NUMBER = /^\s*([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?\s*$/;

export function isNumeric(text: string): boolean {
  return !Number.isNaN(parseShortNumber(text, true)) || NUMBER.test(text);
}

/** Orders two texts that `isNumeric`, exactly: order numbers often have more digits than a double. */
export function compareNumbers(a: string, b: string): number {
  const exact = parseShortNumber(a, true) - parseShortNumber(b, true);
  if (!Number.isNaN(exact)) return exact;
  const difference = Number(a) - Number(b);
  if (difference < 0 || difference > 0) return difference;
  if (a === b) return 0;
  const [left, right] = [scientific(a), scientific(b)];
  if (left.sign !== right.sign) return left.sign - right.sign;
  return left.sign * (left.exponent - right.exponent || compareText(left.digits, right.digits));
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function scientific(text: string): { sign: number; digits: string; exponent: number } {
  const [, sign, whole = "", fraction = "", exponent = "0"] = NUMBER.exec(text) ?? [];
  const significant = (whole + fraction).replace(/^0+/, "");
  let end = significant.length;
  while (significant[end - 1] === "0") end--;
  return {
    sign: end === 0 ? 0 : sign === "-" ? -1 : 1,
    digits: significant.slice(0, end),
    exponent: Number(exponent) + significant.length - fraction.length,
  };
}
