import type { Row } from "../ui/rows.tsx";
import { keyOf } from "./mappings.ts";
import { fieldsOf, type Records, type Variable, type Variables } from "./variables.ts";

export interface VariableRow extends Row {
  readonly variable: Variable;
  /** From the top of the column down to the variable itself. */
  readonly chain: Variables;
}

/** Up to this many fields, a record at the top is shown open. */
const FEW = 8;

/** The way to each of the `mapped` keys is open, unless the user has `flipped` it. */
export function variableRows(
  variables: Variables,
  records: Records,
  mapped: readonly string[],
  flipped: readonly string[],
  outer: Variables = [],
): VariableRow[] {
  const distinct = variables.filter(
    ({ name }, position) => variables.findIndex((other) => other.name === name) === position,
  );
  return distinct.flatMap((variable) => {
    const chain = [...outer, variable];
    const key = keyOf(chain);
    const fields = variable.type === "record" ? fieldsOf(variable, records) : [];
    const opensItself =
      mapped.some((other) => other.startsWith(`${key}/`)) ||
      (outer.length === 0 && fields.length <= FEW && variables.length <= FEW);
    const isOpen = fields.length > 0 ? opensItself !== flipped.includes(key) : undefined;
    const row = { key, depth: outer.length, isOpen, variable, chain };
    return [row, ...(isOpen ? variableRows(fields, records, mapped, flipped, chain) : [])];
  });
}

/** The position of a variable's row or, if that is folded away, of the nearest row around it. */
export function rowIndexOf(rows: readonly VariableRow[], key: string): number {
  return rows.findLastIndex((row) => row.key === key || key.startsWith(`${row.key}/`));
}
