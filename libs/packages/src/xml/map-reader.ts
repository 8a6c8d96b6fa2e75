import { parseValuesXml, valuesFromElement, type XmlElement } from "@millrace/documents";
import type { InvokeStep, MapEntry, SetEntry } from "@millrace/flow";
import type { Value } from "@millrace/values";
import { compact, dropsLast, typeOfValue, withoutTypes, withType } from "../normal-form.ts";
import { commentOf, invalid, isTrue, optional, partsOf, required, unexpected, word } from "./elements.ts";
import { parseTypedPath } from "./typed-path.ts";

export const ENTRY_READERS: ReadonlyMap<string, (element: XmlElement) => MapEntry> = new Map(
  Object.entries<(element: XmlElement) => MapEntry>({
    MAPCOPY: (element) => ({
      kind: "link",
      from: parseTypedPath(required(element, "FROM")),
      to: parseTypedPath(required(element, "TO")),
      condition: optional(element, "CONDITION"),
      conditionDisabled: isTrue(element, "CONDITION-DISABLED"),
    }),
    MAPSET: readSet,
    MAPDELETE: (element) => ({
      kind: "drop",
      path: withoutTypes(parseTypedPath(required(element, "FIELD"))),
    }),
    MAPINVOKE: (element) => ({ kind: "transform", ...readCall(element) }),
    MAPFOREACH: (element) => ({
      kind: "forEach",
      from: parseTypedPath(required(element, "IN-ARRAY")),
      to: parseTypedPath(required(element, "OUT-ARRAY")),
      mode: word(element, "COPYMODE", ["merge", "append", "overwrite"]) ?? "merge",
      condition: optional(element, "CONDITION"),
      entries: readMaps(mapsOf(element)),
    }),
  }),
);

export function readEntry(element: XmlElement): MapEntry {
  const read = ENTRY_READERS.get(element.name);
  if (!read) throw unexpected(element, "an entry of a map", ENTRY_READERS.keys());
  return compact({ ...read(element), disabled: isTrue(element, "DISABLED"), comment: commentOf(element) });
}

type Call = Pick<InvokeStep, "service" | "input" | "output" | "validateInput" | "validateOutput">;

/** What an INVOKE and a transformer share. */
export function readCall(element: XmlElement): Call {
  const { input = [], output = [] } = Object.groupBy(mapsOf(element), (map) => {
    const mode = word(map, "MODE", ["input", "output", "invokeinput", "invokeoutput"]);
    if (!mode) throw invalid(map, `a <MAP> inside <${element.name}> needs a MODE of INPUT or OUTPUT`);
    return mode.endsWith("input") ? "input" : "output";
  });
  const validates = (name: string): boolean => (optional(element, name) ?? "$none") !== "$none";
  return {
    service: required(element, "SERVICE"),
    input: readMaps(input),
    output: readMaps(output),
    validateInput: validates("VALIDATE-IN"),
    validateOutput: validates("VALIDATE-OUT"),
  };
}

function mapsOf(element: XmlElement): XmlElement[] {
  const parts = partsOf(element);
  const stranger = parts.find(({ name }) => name !== "MAP");
  if (stranger) throw unexpected(stranger, `allowed inside <${element.name}>`, ["MAP"]);
  return parts;
}

function readMaps(maps: readonly XmlElement[]): MapEntry[] {
  const entries = maps.flatMap((map) => {
    const own = partsOf(map).map(readEntry);
    return isTrue(map, "DISABLED") ? own.map((entry) => ({ ...entry, disabled: true })) : own;
  });
  return dropsLast(entries);
}

function readSet(element: XmlElement): SetEntry {
  const to = parseTypedPath(required(element, "FIELD"));
  const value = constantOf(element.element("DATA"));
  return {
    kind: "set",
    to: to.type ? to : withType(to, typeOfValue(value)),
    value,
    keepExisting: element.attribute("OVERWRITE")?.toLowerCase() === "false",
    variables: isTrue(element, "VARIABLES"),
    globals: isTrue(element, "GLOBALVARIABLES"),
  };
}

function constantOf(data: XmlElement | undefined): Value {
  if (!data) return null;
  if (word(data, "ENCODING", ["xmlvalues", "b64"]) !== "b64") {
    const values = data.element("Values");
    return (values && valuesFromElement(values).get("xml")) ?? null;
  }
  try {
    return parseValuesXml(Buffer.from(data.text, "base64")).get("xml") ?? null;
  } catch {
    // The parser's own message could quote a part of the password that is kept this way.
    throw invalid(data, "this value is not the base64 of a Values document");
  }
}
