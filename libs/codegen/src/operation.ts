import { type Field, resolveShape, type Shape, type ShapeLookup, type Signature } from "@millrace/flow";
import { Identifiers, pascalCase } from "./names.ts";

export interface DescribedService {
  /** `folder.subfolder:name` */
  readonly name: string;
  readonly comment?: string;
  readonly signature: Signature;
}

/** A service as its callers see it: with references followed, and a name for every record type. */
export interface Operation {
  readonly service: string;
  /** The part after the colon. */
  readonly shortName: string;
  readonly comment?: string;
  readonly path: string;
  readonly input: RecordType;
  readonly output: RecordType;
  /** The input, the output and every record inside them. A type may contain itself. */
  readonly types: readonly RecordType[];
}

export interface RecordType {
  /** Unique in the operation, and an identifier in every language. */
  readonly name: string;
  readonly members: readonly Member[];
}

/** A record that declares no fields, or refers to a missing one, has no `record`: anything may be in it. */
export interface Member extends Omit<Field, keyof Shape> {
  readonly record?: RecordType;
}

/** A parsed document cannot travel, but the server makes one from this field. */
export const XML_INPUT = "$xmldata";

export function operationOf({ name, comment, signature }: DescribedService, lookUp: ShapeLookup): Operation {
  const colon = name.lastIndexOf(":");
  const shortName = name.slice(colon + 1);
  const names = new Identifiers();
  const types: RecordType[] = [];
  const known = new Map<Shape, RecordType>();

  const define = (wanted: string, fields: readonly Field[], shape?: Shape): RecordType => {
    const members: Member[] = [];
    const type = { name: names.claim(pascalCase(`${shortName} ${wanted}`)), members };
    types.push(type);
    if (shape) known.set(shape, type);
    // JSON cannot repeat a name, so the first field with each stands for all.
    for (const field of fields) {
      if (!members.some((member) => member.name === field.name)) members.push(memberOf(field));
    }
    return type;
  };
  const memberOf = (field: Field): Member => {
    const { fields: _, reference, closed: __, ...member } = field;
    const shape = field.type === "record" ? resolveShape(field, lookUp) : undefined;
    if (!shape?.fields?.length) return member;
    const wanted = reference?.split(":").at(-1) ?? field.name;
    return { ...member, record: known.get(shape) ?? define(wanted, shape.fields, shape) };
  };
  const fieldsOf = (shape: Shape): readonly Field[] => resolveShape(shape, lookUp)?.fields ?? [];

  const segments = [name.slice(0, Math.max(colon, 0)), shortName].filter(Boolean).map(encodeURIComponent);
  const input = define("input", fieldsOf(signature.input).map(asSent));
  const output = define("output", fieldsOf(signature.output));
  return { service: name, shortName, comment, path: `/invoke/${segments.join("/")}`, input, output, types };
}

function asSent(field: Field): Field {
  if (field.name !== "node" || field.type !== "object" || field.dimension > 0) return field;
  return { ...field, name: XML_INPUT, type: "string", comment: field.comment ?? "An XML document." };
}
