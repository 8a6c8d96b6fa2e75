import { field, type InputOf, type OutputOf, serviceError, type Violation } from "@millrace/flow";
import { optional } from "../support/parameters.ts";

export interface Finding {
  readonly pathName: string;
  readonly errorCode: string;
  readonly errorMessage: string;
  /** It is about what a string holds, and not about the structure. */
  readonly isContent?: boolean;
}

const CODES: Readonly<Record<Violation["rule"], string>> = {
  null: "VV-001",
  undeclared: "VV-002",
  dimension: "VV-003",
  type: "VV-004",
  missing: "VV-005",
  constraint: "DT-001",
  "unknown record": "VV-006",
};

export function findingOf({ path, rule, message }: Violation): Finding {
  return {
    pathName: path,
    errorCode: CODES[rule],
    errorMessage: `${path} ${message}`,
    isContent: rule === "constraint",
  };
}

export const reportInput = {
  maxErrors: field.integer("How many errors to find; -1 for all.", { default: 1, min: -1 }),
  ignoreContent: field.boolean("Checks only the structure, and not what strings hold.", { default: false }),
  failIfInvalid: field.boolean("Fails in place of listing the errors.", { default: false }),
};

export const reportOutput = {
  isValid: field.boolean("Whether there were no errors."),
  errors: field.recordList("What is wrong.", {
    optional: true,
    fields: {
      pathName: field.string("Where."),
      errorCode: field.string("`VV-` for a record's structure, `NV-` for a node's, `DT-` for content."),
      errorMessage: field.string("What.", optional),
    },
  }),
};

export function report(
  findings: IteratorObject<Finding>,
  { maxErrors, ignoreContent, failIfInvalid }: InputOf<typeof reportInput>,
): OutputOf<typeof reportOutput> {
  const errors = findings
    .filter(({ isContent }) => !(isContent && ignoreContent))
    .take(maxErrors > 0 ? maxErrors : Number.POSITIVE_INFINITY)
    .map(({ pathName, errorCode, errorMessage }) => ({ pathName, errorCode, errorMessage }))
    .toArray();
  if (errors.length === 0) return { isValid: true, errors: null };
  if (!failIfInvalid) return { isValid: false, errors };
  throw serviceError(
    `validation failed: ${errors
      .slice(0, 10)
      .map(({ errorMessage }) => errorMessage)
      .join("; ")}`,
  );
}
