import { hasName, type Namespaces, noNamespaces } from "../tree/names.ts";
import { XmlElement, type XmlNode } from "../tree/nodes.ts";
import { descendantsOf } from "../tree/walk.ts";
import { addressInWql } from "./address.ts";
import { type Found, flatten, mapFound, type Query, type QueryResult } from "./result.ts";
import { Wildcards } from "./wildcards.ts";
import {
  attributeOf,
  hasLineElements,
  isBuiltInProperty,
  linesOf,
  propertyOf,
  type WqlObject,
  wqlName,
} from "./wql-objects.ts";
import {
  type Bound,
  type IndexRange,
  type NamedStep,
  parseWql,
  type Selector,
  type WqlStep,
} from "./wql-parser.ts";

export function compileWql(text: string): Query {
  const steps = parseWql(text);
  return {
    run: (node, namespaces = noNamespaces) => new Evaluation(node, namespaces).run(steps),
    textOf: (node) => node.text,
  };
}

class Evaluation {
  readonly #root: XmlNode;
  readonly #namespaces: Namespaces;
  readonly #positions = new Map<readonly XmlNode[], Map<XmlNode, number>>();
  readonly #families = new Map<XmlNode, Map<string, readonly XmlNode[]>>();

  constructor(root: XmlNode, namespaces: Namespaces) {
    this.#root = root;
    this.#namespaces = namespaces;
  }

  run(steps: readonly WqlStep[]): QueryResult {
    let found: Found<WqlObject> = this.#objectFor(this.#root);
    for (const step of steps) {
      if (step === steps.at(-1) && step.kind === "named" && this.#isProperty(step, found)) {
        const name = step.names[0] as string;
        return mapFound(found, (object: WqlObject) =>
          step.selectors.reduce(masked, propertyOf(object, name, this.#namespaces)),
        );
      }
      found = mapFound(found, (object: WqlObject) => this.#follow(step, object));
    }
    return mapFound(found, ({ node }: WqlObject) => node);
  }

  /** `href[0-3]` masks a property and `td[0-3]` selects elements, and only the document can tell which is which. */
  #isProperty({ names, selectors }: NamedStep, found: Found<WqlObject>): boolean {
    const [name = "*", ...others] = names;
    if (name === "*" || others.length > 0) return false;
    if (selectors.some(({ kind }) => kind === "all" || kind === "property")) return false;
    if (selectors.length === 0 || (isBuiltInProperty(name) && selectors[0]?.kind !== "one")) return true;
    const nodes = flatten(found).flatMap((object) => object?.node ?? []);
    if (nodes.some((node) => attributeOf(node, name, this.#namespaces) !== undefined)) return true;
    return isBuiltInProperty(name) && nodes.every((node) => this.#named(node, names, 1).length === 0);
  }

  #follow(step: WqlStep, object: WqlObject): Found<WqlObject> {
    if (step.kind === "named") return this.#select(step, object);
    const { node } = object;
    if (!node.parent) return null;
    if (step.kind === "parent") return this.#objectFor(node.parent);
    const siblings = this.#siblingsOf(node.parent, step.sameName ? node.name : "*");
    const position = this.#positionIn(siblings, node);
    const sibling = position === undefined ? undefined : siblings[position + step.distance];
    return sibling ? this.#objectFor(sibling) : null;
  }

  #select({ names, selectors }: NamedStep, outer: WqlObject): Found<WqlObject> {
    const [first] = selectors;
    const most = first?.kind === "one" && first.index !== "end" ? first.index + 1 : undefined;
    let objects: readonly (WqlObject | null)[] = this.#named(outer.node, names, most).map((node, index) => ({
      node,
      place: () => ({
        index,
        reference: `${outer.place().reference}.${names.map(wqlName).join("|")}[${index}]`,
      }),
    }));
    for (const selector of selectors) objects = this.#narrow(objects, selector);
    return selectors.at(-1)?.kind === "one" ? (objects[0] ?? null) : objects;
  }

  #named(node: XmlNode, names: readonly string[], most?: number): XmlNode[] {
    if (names.length === 1 && names[0] === "line" && !this.#linesAreElements()) return linesOf(node);
    const isNamed = (element: XmlNode): boolean =>
      names.some((name) => hasName(element, name, this.#namespaces));
    const inside = descendantsOf(node, isNamed, most);
    // An element from an iterator is queried as if it were a document of its own, too.
    const isItself =
      inside.length === 0 && node === this.#root && node.kind === "element" && names[0] !== "*";
    return isItself && isNamed(node) ? [node] : inside;
  }

  #linesAreElements(): boolean {
    return (
      this.#root.localName === "line" || hasLineElements(this.#root) || hasLineElements(this.#root.document)
    );
  }

  #narrow(objects: readonly (WqlObject | null)[], selector: Selector): readonly (WqlObject | null)[] {
    if (selector.kind !== "match" && selector.kind !== "property") return pick(objects, selector);
    return objects.filter((object) => {
      const text =
        object && propertyOf(object, selector.kind === "match" ? "text" : selector.name, this.#namespaces);
      return text !== null && selector.matcher.test(text);
    });
  }

  /** For a node that no index led to: its place among all the elements of its name. */
  #objectFor(node: XmlNode): WqlObject {
    const place = (): ReturnType<WqlObject["place"]> => {
      if (node === this.#root) return { index: 0, reference: "doc" };
      const gather = (): XmlNode[] => descendantsOf(this.#root, ({ name }) => name === node.name);
      const index = this.#positionIn(this.#family(this.#root, `//${node.name}`, gather), node);
      if (index !== undefined) return { index, reference: `doc.${wqlName(node.name)}[${index}]` };
      return { index: 0, reference: node instanceof XmlElement ? addressInWql(node) : "doc" };
    };
    return { node, place };
  }

  #siblingsOf(parent: XmlNode, name: string): readonly XmlNode[] {
    return this.#family(parent, name, () =>
      parent.elements.filter((one) => name === "*" || one.name === name),
    );
  }

  /** Remembered, like the positions in it, so that a step from each of many elements stays linear. */
  #family(head: XmlNode, key: string, gather: () => readonly XmlNode[]): readonly XmlNode[] {
    const families = this.#families.get(head) ?? new Map<string, readonly XmlNode[]>();
    const family = families.get(key) ?? gather();
    this.#families.set(head, families.set(key, family));
    return family;
  }

  #positionIn(family: readonly XmlNode[], node: XmlNode): number | undefined {
    const positions = this.#positions.get(family) ?? new Map(family.map((member, index) => [member, index]));
    this.#positions.set(family, positions);
    return positions.get(node);
  }
}

function pick<T>(items: readonly T[], selector: Selector): readonly T[] {
  const at = (bound: Bound): number => (bound === "end" ? items.length - 1 : bound);
  const inRange = ({ from, to, stride }: IndexRange): T[] =>
    items.slice(at(from), at(to) + 1).filter((_, offset) => offset % stride === 0);
  if (selector.kind === "one") return inRange({ from: selector.index, to: selector.index, stride: 1 });
  return selector.kind === "ranges" ? selector.ranges.flatMap(inRange) : items;
}

function masked(text: string | null, mask: Selector): string | null {
  if (text === null) return null;
  if (mask.kind !== "match") return pick([...text], mask).join("");
  if (mask.matcher instanceof Wildcards) return mask.matcher.collect(text);
  const match = mask.matcher.first(text);
  if (!match) return null;
  return match.length > 1 ? match.slice(1).join("") : match[0];
}
