import { statusOf } from "@millrace/content";
import { describeProblem, problemOf } from "@millrace/core";

/** The lines after the text make it a reply of several lines. */
export type Reply = readonly [code: number, text: string, ...lines: string[]];

/** Ends a command with a reply that no problem code stands for. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

const CODES_BY_STATUS: Readonly<Record<number, number>> = { 413: 552, 429: 421, 503: 451, 504: 451 };

/** Clients try again after a code in the 400s, and give up after one in the 500s. */
export function failureReply(error: unknown): Reply {
  if (error instanceof Refusal) return [error.code, error.message];
  const problem = problemOf(error);
  if (problem.code === "CANCELLED") return [426, problem.message];
  return [CODES_BY_STATUS[statusOf(problem)] ?? (problem.retryable ? 451 : 550), describeProblem(problem)];
}

const LONGEST_TEXT = 1000;

export function formatReply([code, ...texts]: Reply): string {
  // A line break in a service's message would be read as the next reply.
  const [first, ...lines] = texts.map((text) => text.slice(0, LONGEST_TEXT).replace(/[\p{Cc}\s]+/gu, " "));
  if (lines.length === 0) return `${code} ${first}\r\n`;
  return [`${code}-${first}`, ...lines.map((line) => ` ${line}`), `${code} End\r\n`].join("\r\n");
}
