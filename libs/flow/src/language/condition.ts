import { compilePattern } from "@millrace/core";
import { type DataRecord, parseShortNumber, textOf } from "@millrace/values";
import { compareNumbers, compareText, isNumeric } from "./compare.ts";
import { type Comparison, type Expression, type Operand, parseExpression } from "./expression-parser.ts";
import { compileReader, type Reader } from "./read.ts";

export type Condition = (pipeline: DataRecord) => boolean;

const ACCEPTS: Readonly<Record<Comparison, (order: number) => boolean>> = {
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

/** Throws a ProblemError if the expression or a pattern in it is malformed. */
export function compileCondition(text: string): Condition {
  return compileExpression(parseExpression(text));
}

/** Compiles on first use, so that a malformed expression only fails the flow that reaches it. */
export function compileConditionLazily(text: string): Condition {
  let condition: Condition | undefined;
  return (pipeline) => {
    condition ??= compileCondition(text);
    return condition(pipeline);
  };
}

function compileExpression(expression: Expression): Condition {
  switch (expression.kind) {
    case "or":
    case "and": {
      const left = compileExpression(expression.left);
      const right = compileExpression(expression.right);
      if (expression.kind === "or") return (pipeline) => left(pipeline) || right(pipeline);
      return (pipeline) => left(pipeline) && right(pipeline);
    }
    case "not": {
      const inner = compileExpression(expression.inner);
      return (pipeline) => !inner(pipeline);
    }
    case "exists": {
      const { operand } = expression;
      const isFalse = operand.kind === "variable" && operand.orLiteral === "false";
      const read = isFalse ? compileReader(operand.path) : compileOperand(operand);
      return (pipeline) => (read(pipeline) ?? null) !== null;
    }
    case "matches": {
      const read = compileOperand(expression.operand);
      const pattern = compilePattern(expression.pattern, { multiline: true });
      return (pipeline) => {
        const value = read(pipeline) ?? null;
        return value !== null && pattern.test(textOf(value));
      };
    }
    case "compare":
      return compileComparison(expression);
  }
}

function compileComparison({ operator, left, right, lexical }: Expression & { kind: "compare" }): Condition {
  const [readLeft, readRight] = [compileOperand(left), compileOperand(right)];
  const accepts = ACCEPTS[operator];
  const asText = lexical || [left, right].some(isNeverNumeric);
  const rightIsNumber = right.kind === "literal";
  const constant = rightIsNumber && !asText ? parseShortNumber(right.text, true) : Number.NaN;
  return (pipeline) => {
    const a = readLeft(pipeline) ?? null;
    // The usual comparison, of an ordinary number with a constant, parses just once.
    const difference = typeof a === "string" ? parseShortNumber(a, true) - constant : Number.NaN;
    if (!Number.isNaN(difference)) return accepts(difference);
    const b = readRight(pipeline) ?? null;
    // Null equals only null, and is neither less nor greater than anything.
    if (a === null || b === null) return a === b ? operator === "==" : operator === "!=";
    const first = textOf(a);
    const second = textOf(b);
    const numeric = !asText && isNumeric(first) && (rightIsNumber || isNumeric(second));
    return accepts(numeric ? compareNumbers(first, second) : compareText(first, second));
  };
}

function isNeverNumeric(operand: Operand): boolean {
  return operand.kind === "literal"
    ? !isNumeric(operand.text)
    : operand.kind === "null" || operand.asText === true;
}

function compileOperand(operand: Operand): Reader {
  if (operand.kind === "null") return () => null;
  if (operand.kind === "literal") return () => operand.text;
  const read = compileReader(operand.path);
  const { orLiteral } = operand;
  return orLiteral === undefined ? read : (pipeline) => read(pipeline) ?? orLiteral;
}
