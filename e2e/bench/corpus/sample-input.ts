import { type Field, resolveShape, type Shape, type ShapeLookup } from "@millrace/flow";
import { DataRecord, JavaNumber, List, NUMBER_TYPES, type Value } from "@millrace/values";

/** The ways to fill a string: most flows want a number or a word, and none may break on the others. */
export const FILLINGS = {
  numbers: (turn: number) => String([12, 3, 7, 5][turn % 4]),
  words: (turn: number) => ["Ada Lovelace", "level", "a,b,c", "Köln"][turn % 4] as string,
  empty: () => "",
  absent: undefined,
} as const;

const DEEPEST = 5;

/** A pipeline with every declared input, and two items in every list. */
export function sampleInput(shape: Shape, lookUp: ShapeLookup, filling: keyof typeof FILLINGS): DataRecord {
  const fill = FILLINGS[filling];
  if (!fill) return new DataRecord();
  let turn = 0;

  const recordOf = (of: Shape, depth: number): DataRecord => {
    const fields = depth < DEEPEST ? (resolveShape(of, lookUp)?.fields ?? []) : [];
    return DataRecord.from(fields.map((field) => [field.name, nested(field, field.dimension, depth)]));
  };
  const nested = (field: Field, dimension: number, depth: number): Value =>
    dimension === 0 ? single(field, depth) : List.from([0, 1].map(() => nested(field, dimension - 1, depth)));
  const single = (field: Field, depth: number): Value => {
    if (field.type === "record") return recordOf(field, depth + 1);
    const text = field.constraints?.enumeration?.[0] ?? field.choices?.[0] ?? fill(turn++);
    return field.type === "string" ? text : objectOf(field.javaClass, text);
  };
  return recordOf(shape, 0);
}

function objectOf(javaClass: string | undefined, text: string): Value {
  if (javaClass === "java.lang.Boolean") return true;
  if (javaClass === "java.util.Date") return new Date("2024-02-29T09:30:00Z");
  if (javaClass === "byte[]") return Buffer.from(text);
  const type = NUMBER_TYPES.find((one) => javaClass?.endsWith(`.${one}`));
  return type ? new JavaNumber(type, "4") : text;
}
