import type { Field, Shape } from "@millrace/flow";
import {
  type Draft,
  type DraftEntry,
  type DraftKeys,
  listIfAny,
  mapping,
  mappingsOf,
  placeComment,
} from "./draft.ts";
import { BYTES, CLASS_NAME, RECORD_NAME, TEXT_TYPES, TYPE_KEY } from "./field-syntax.ts";

/** One half of a signature. Undefined if it declares nothing. */
export function draftParameters(shape: Shape): Draft | undefined {
  const { value } = draftField({ ...shape, name: "", type: "record", dimension: 0 });
  return value === "record" ? undefined : value;
}

export function draftShape({ fields = [], reference, closed }: Shape): DraftKeys {
  return { reference, closed, fields: fields.length > 0 && draftFields(fields) };
}

function draftFields(fields: readonly Field[]): Draft {
  return mappingsOf(fields.map(draftField), { spread: true });
}

function draftField(field: Field): DraftEntry {
  const { above, keyed } = placeComment(field.comment);
  const { word, said } = wordFor(field);
  const is = word + "[]".repeat(field.dimension) + (field.optional ? "?" : "");
  const { enumeration, ...facets } = field.constraints ?? {};
  const { fields, ...shape } = draftShape(field);
  const details = mapping({
    [TYPE_KEY]: is,
    notNull: field.notNull,
    javaClass: field.javaClass,
    choices: listIfAny(field.choices),
    namespace: field.namespace,
    comment: keyed,
    ...facets,
    enumeration: listIfAny(enumeration),
    ...shape,
    ...said,
  });
  const entry = (value: Draft): DraftEntry => ({ key: field.name, value, comment: above });
  const hasDetails = details.entries.length > 1;
  if (typeof fields !== "object") return entry(hasDetails ? details : is);

  const standsAlone =
    !hasDetails && "entries" in fields && !fields.entries.some(({ key }) => key === TYPE_KEY);
  if (standsAlone && is === "record") return entry(fields);
  if (standsAlone && is === "record[]") return entry({ items: [fields], spread: true });
  return entry({ entries: [...details.entries, { key: "fields", value: fields }] });
}

/** The most telling name for a field's type, and the detail that the name makes needless. */
function wordFor({ type, reference = "", javaClass = "", constraints }: Field): {
  word: string;
  said?: DraftKeys;
} {
  const base = constraints?.base ?? "";
  if (RECORD_NAME.test(reference)) return { word: reference, said: { reference: undefined } };
  if (javaClass === BYTES.javaClass) return { word: BYTES.word, said: { javaClass: undefined } };
  if (CLASS_NAME.test(javaClass)) return { word: javaClass, said: { javaClass: undefined } };
  return TEXT_TYPES.includes(base) ? { word: base, said: { base: undefined } } : { word: type };
}
