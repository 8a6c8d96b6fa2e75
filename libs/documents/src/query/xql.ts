import { hasName, type Namespaces, noNamespaces } from "../tree/names.ts";
import { declaredPrefix, XmlElement, type XmlNode } from "../tree/nodes.ts";
import { descendantsOf, inDocumentOrder } from "../tree/walk.ts";
import type { Query } from "./result.ts";
import { type Focus, normalText, type Scalar } from "./xql-methods.ts";
import { type Comparison, parseXql, type Relation, type Subscript, type Xql } from "./xql-parser.ts";

type Item = Focus | Scalar;

export function compileXql(text: string): Query {
  const query = parseXql(text);
  return {
    run: (node, namespaces = noNamespaces) =>
      new Evaluation(node, namespaces)
        .of(query, alone(node))
        .map((item) => (isFocus(item) ? item.node : String(item))),
    textOf: normalText,
  };
}

class Evaluation {
  readonly #root: XmlNode;
  readonly #namespaces: Namespaces;

  constructor(root: XmlNode, namespaces: Namespaces) {
    this.#root = root;
    this.#namespaces = namespaces;
  }

  of(query: Xql, focus: Focus): readonly Item[] {
    const { node } = focus;
    switch (query.kind) {
      case "literal":
        return [query.value];
      case "root":
        return [alone(this.#root)];
      case "self":
        return [focus];
      case "parent":
        return node.parent ? [alone(node.parent)] : [];
      case "below":
        return [focus, ...descendantsOf(node, () => true).map(alone)];
      case "children":
        return setOf(this.#children(node, query.of, query.name));
      case "method":
        return [query.method(focus)];
      case "regex":
        return query.pattern.test(normalText(node)) ? [focus] : [];
      case "group":
        return renumbered(this.of(query.of, focus));
      case "count":
        return [this.of(query.of, focus).length];
      case "ancestor":
        return this.#ancestor(query.of, node);
      case "path":
        return this.#path(query.parts, focus);
      case "filter":
        return query.tests.reduce((items, test) => this.#filter(items, test), this.of(query.of, focus));
      case "comparison":
        return [this.#compare(query, focus)];
      case "not":
        return [!this.#holds(query.of, focus)];
      case "and":
        return [query.parts.every((part) => this.#holds(part, focus))];
      case "or":
        return [query.parts.some((part) => this.#holds(part, focus))];
      case "union":
        return ordered(query.parts.flatMap((part) => this.of(part, focus)));
      case "intersect":
        return renumbered(query.parts.map((part) => this.of(part, focus)).reduce(intersection));
    }
  }

  #children(node: XmlNode, kind: XmlNode["kind"] | "any", name: string): readonly XmlNode[] {
    const isNamed = (child: XmlNode): boolean => hasName(child, name, this.#namespaces);
    if (kind === "element") return node.elements.filter(isNamed);
    if (kind !== "attribute")
      return node.children.filter((child) => (kind === "any" || child.kind === kind) && isNamed(child));
    const attributes = node instanceof XmlElement ? node.attributeNodes.filter(isNamed) : [];
    return name === "*" ? attributes.filter((one) => declaredPrefix(one.name) === undefined) : attributes;
  }

  #path(parts: readonly Xql[], focus: Focus): readonly Item[] {
    let items: readonly Item[] = [focus];
    // Steps to children keep the order by themselves. After any other, nodes may repeat or hold one another.
    let mayOverlap = false;
    for (const [position, part] of parts.entries()) {
      const starts = items.filter(isFocus);
      items = starts.flatMap((start) => this.of(part, start));
      if (items.length === 0 && parts[position - 1]?.kind === "root") items = this.#rootItself(part);
      mayOverlap ||= !["root", "children"].includes((part.kind === "filter" ? part.of : part).kind);
      if (mayOverlap && starts.length > 1) items = ordered(items);
    }
    return items;
  }

  /** An element from an iterator is queried as if it were a document of its own, too. */
  #rootItself(step: Xql): readonly Item[] {
    const [first, tests] = step.kind === "filter" ? [step.of, step.tests] : [step, []];
    const root = this.#root;
    if (first.kind !== "children" || first.of !== "element" || first.name === "*" || root.kind !== "element")
      return [];
    if (
      !hasName(root, first.name, this.#namespaces) ||
      this.#children(root, "element", first.name).length > 0
    )
      return [];
    return tests.reduce<readonly Item[]>((items, test) => this.#filter(items, test), [alone(root)]);
  }

  #filter(items: readonly Item[], test: Xql | Subscript): readonly Item[] {
    if (test.kind !== "subscript")
      return renumbered(items).filter((item) => isFocus(item) && this.#holds(test, item));
    const at = (index: number): number => (index < 0 ? items.length + index : index);
    return test.ranges.flatMap(([from, to]) => items.slice(Math.max(at(from), 0), Math.max(at(to) + 1, 0)));
  }

  #ancestor(test: Xql, start: XmlNode): Focus[] {
    for (let node = start.parent; node?.parent; node = node.parent) {
      if (this.of(test, alone(node.parent)).some((item) => isFocus(item) && item.node === node))
        return [alone(node)];
    }
    return [];
  }

  #holds(test: Xql, focus: Focus): boolean {
    return this.of(test, focus).some((item) => isFocus(item) || Boolean(item));
  }

  #compare({ left, right, relation, ignoreCase, all }: Comparison, focus: Focus): boolean {
    const valuesOf = (side: Xql): Scalar[] =>
      this.of(side, focus).map((item) => {
        const value = isFocus(item) ? normalText(item.node) : item;
        return ignoreCase && typeof value === "string" ? value.toLowerCase() : value;
      });
    const others = valuesOf(right);
    const passes = (value: Scalar): boolean => others.some((other) => relates(value, relation, other));
    const values = valuesOf(left);
    return all ? values.length > 0 && values.every(passes) : values.some(passes);
  }
}

const relations: Record<Relation, (a: string | number, b: string | number) => boolean> = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

/** A number on either side makes it a comparison of numbers, which a text that is no number fails. */
function relates(a: Scalar, relation: Relation, b: Scalar): boolean {
  if (typeof a !== "number" && typeof b !== "number") return relations[relation](String(a), String(b));
  const [x, y] = [a, b].map((value) => (value === "" ? Number.NaN : Number(value))) as [number, number];
  return !Number.isNaN(x) && !Number.isNaN(y) && relations[relation](x, y);
}

function isFocus(item: Item): item is Focus {
  return typeof item === "object";
}

function alone(node: XmlNode): Focus {
  return { node, index: 0, size: 1 };
}

function setOf(nodes: readonly XmlNode[]): Focus[] {
  return nodes.map((node, index) => ({ node, index, size: nodes.length }));
}

function renumbered(items: readonly Item[]): readonly Item[] {
  return items.map((item, index) => (isFocus(item) ? { node: item.node, index, size: items.length } : item));
}

function ordered(items: readonly Item[]): readonly Item[] {
  if (!items.every(isFocus)) return items;
  const byNode = new Map(items.map((item) => [item.node, item]));
  return inDocumentOrder([...byNode.keys()]).map((node) => byNode.get(node) as Focus);
}

function intersection(left: readonly Item[], right: readonly Item[]): readonly Item[] {
  const identityOf = (item: Item): XmlNode | Scalar => (isFocus(item) ? item.node : item);
  const shared = new Set(right.map(identityOf));
  return left.filter((item) => shared.has(identityOf(item)));
}
