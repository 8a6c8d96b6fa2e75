import { DataRecord, JavaNumber, javaClassOf, List, type Value } from "@millrace/values";
import { declaredPrefix, type XmlElement } from "../tree/nodes.ts";
import { bodyMember, type Member, type Structure } from "./structure.ts";

/** What the occurrences of one element have between them. What some lack is optional. */
export function memberFromElements(elements: readonly XmlElement[]): Member {
  const [{ name, namespace }] = elements as [XmlElement];
  const member = { name, dimension: 0, namespace: namespace || undefined } as const;
  const attributes = Map.groupBy(
    elements.flatMap((element) =>
      element.attributeNodes.filter((node) => declaredPrefix(node.name) === undefined),
    ),
    (node) => node.name,
  );
  const children = Map.groupBy(
    elements.flatMap((element) => element.elements),
    (child) => child.name,
  );
  if (attributes.size + children.size === 0) return { ...member, type: "string" };

  const members: Member[] = [...attributes].map(([key, nodes]) => ({
    name: `@${key}`,
    type: "string",
    dimension: 0,
    optional: nodes.length < elements.length,
    namespace: nodes[0]?.namespace || undefined,
  }));
  const hasText = elements.some((one) =>
    one.children.some(({ kind, text }) => kind === "text" && text.trim() !== ""),
  );
  if (hasText) members.push(bodyMember);
  for (const name of mergedOrder(elements.map((element) => element.elements.map((child) => child.name)))) {
    const occurrences = children.get(name) as XmlElement[];
    const holders = new Set(occurrences.map(({ parent }) => parent)).size;
    const dimension = occurrences.length > holders ? 1 : 0;
    members.push({ ...memberFromElements(occurrences), dimension, optional: holders < elements.length });
  }
  return { ...member, type: "record", structure: { name, members } };
}

/** A name that the first lists lack goes behind the one that it follows where it does occur. */
function mergedOrder(lists: readonly string[][]): string[] {
  const order: string[] = [];
  const known = new Set<string>();
  for (const names of lists) {
    for (const [position, name] of names.entries()) {
      if (!known.has(name)) order.splice(order.lastIndexOf(names[position - 1] as string) + 1, 0, name);
      known.add(name);
    }
  }
  return order;
}

export function structureFromRecords(name: string, records: readonly DataRecord[]): Structure {
  const members = mergedOrder(records.map((record) => record.keys())).map((key) => {
    const values = records.map((record) => record.get(key)).filter((value) => value !== undefined);
    return { ...memberFromValues(key, values), optional: values.length < records.length };
  });
  return { name, members };
}

export function memberFromValues(name: string, given: readonly Value[]): Member {
  const values = given.filter((value) => value !== null);
  if (values.length > 0 && values.every((value) => value instanceof List)) {
    const item = memberFromValues(
      name,
      values.flatMap(({ items }) => items),
    );
    if (item.dimension === 0) return { ...item, dimension: 1 };
    return item.dimension === 1 && item.type === "string"
      ? { ...item, dimension: 2 }
      : { name, type: "object", dimension: 1 };
  }
  if (values.every((value) => typeof value === "string")) return { name, type: "string", dimension: 0 };
  if (values.every((value) => value instanceof DataRecord)) {
    return { name, type: "record", dimension: 0, structure: structureFromRecords(name, values) };
  }
  return { name, type: "object", dimension: 0, javaClass: commonClass(values) };
}

const WIDEST_FIRST = ["BigDecimal", "Double", "BigInteger", "Long"];

function commonClass(values: readonly NonNullable<Value>[]): string | undefined {
  if (values.every((value) => value instanceof JavaNumber)) {
    return WIDEST_FIRST.map((type) => values.find((number) => number.type === type)).find(Boolean)?.javaClass;
  }
  return values.every((value) => typeof value === "boolean") ? javaClassOf(true) : undefined;
}
