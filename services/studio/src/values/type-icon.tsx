import type { Field } from "@millrace/flow/model";
import type { ReactNode } from "react";

const SIGNS = { string: "Aa", record: "{ }", object: "obj" };
const SHAPES = ["", " list", " table"];

export function describeType({ type, dimension }: Pick<Field, "type" | "dimension">): string {
  return type + SHAPES[dimension];
}

/** A list looks like a stack of its element. */
export function TypeIcon({ field }: { field: Pick<Field, "type" | "dimension"> }): ReactNode {
  return (
    <i
      className={`type-icon ${field.type} dimension-${field.dimension}`}
      data-sign={SIGNS[field.type]}
      title={describeType(field)}
    />
  );
}
