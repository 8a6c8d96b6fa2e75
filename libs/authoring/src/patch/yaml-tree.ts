import {
  type Document,
  isAlias,
  isCollection,
  isMap,
  isPair,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  parseDocument,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";
import { type Aligned, type Alignment, align, memoized, pairBy } from "./align.ts";

type Entry = Pair<Node, Node>;
type Item = Node | Entry;
type Collection = YAMLMap<Node, Node> | YAMLSeq<Node>;

export function parseYaml(text: string): Document {
  const document = parseDocument(text, { schema: "failsafe", uniqueKeys: false });
  // The parser gives the comment above a first child to the parent, where it would not move with the child.
  visit(document, {
    Pair(_, { value }) {
      const [first] = isCollection(value) && !value.flow ? itemsOf(value as Collection) : [];
      if (!first || !isCollection(value) || !value.commentBefore) return;
      const holder = holderOf(first);
      holder.commentBefore = [value.commentBefore, holder.commentBefore].filter(Boolean).join("\n");
      value.commentBefore = undefined;
    },
  });
  return document;
}

/** Gives every alias a copy of its own, so that one of the places can change without the others. */
export function expandAliases(document: Document): void {
  visit(document, { Alias: (_, alias) => copyOf(alias.resolve(document) as Node) });
}

/** Makes the change from `before` to `after` in the author's document. */
export function patchYamlTree(own: Document, before: Document, after: Document): void {
  const [mine, was, wanted] = [own, before, after].map(({ contents }) => contents) as [Node, Node, Node];
  const steps = new Map<string, Aligned<Item>>();
  collectSteps(mine, was, steps);
  const elsewhere = (item: Item): Aligned<Item> | undefined => {
    const origin = isMap(item) ? steps.get(identity(item)) : undefined;
    return origin && { own: copyOf(origin.own as Node), before: origin.before };
  };
  const alignment = { slotOf, fingerprint, likenesses: [headOf, kindOf, withoutKey], elsewhere };
  if (isMap(mine)) patchChildren(mine as Collection, was as Collection, wanted as Collection, alignment);
  else own.contents = wanted;
}

const itemsOf = (collection: Collection): Item[] => collection.items;
const holderOf = (item: Item): Node => (isPair(item) ? item.key : item);
const keyOf = ({ key }: Pair): string => String(isScalar(key) ? key.value : key);

/** `when` and `label` are one key. */
function slotOf(item: Item): string {
  return isPair(item) ? keyOf(item).replace(/^when$/, "label") : "";
}

const fingerprint: (item: Item) => string = memoized((item) => {
  const own = JSON.stringify([holderOf(item).commentBefore, isPair(item) ? keyOf(item) : item.tag]);
  if (isPair(item)) return `${own}:${item.value ? fingerprint(item.value) : ""}`;
  if (!isCollection(item)) return own + JSON.stringify(isScalar(item) ? item.value : item.source);
  return `${own}${isMap(item) ? "{" : "["}${itemsOf(item as Collection)
    .map(fingerprint)
    .join()})`;
});

const tellingEntries = (step: Node): Entry[] =>
  isMap<Node, Node>(step) ? step.items.filter((entry) => !/^(?:label|disabled)$/.test(slotOf(entry))) : [];

/** A step is still itself after a move has changed its label. */
const identity = (step: Node): string => tellingEntries(step).map(fingerprint).join();

/** `invoke: a:b` for a step, and the key for an entry. */
function headOf(item: Item): string {
  if (isPair(item)) return `=${slotOf(item)}`;
  const [first] = tellingEntries(item);
  return first && isScalar(first.value) ? fingerprint(first) : kindOf(item);
}

function kindOf(item: Item): string {
  return isPair(item) ? `=${slotOf(item)}` : tellingEntries(item).slice(0, 1).map(keyOf).join();
}

/** An entry that was only renamed. */
function withoutKey(item: Item): string {
  return isPair(item) && item.value ? fingerprint(item.value) : fingerprint(item);
}

function collectSteps(own: Item | null, before: Item | null, steps: Map<string, Aligned<Item>>): void {
  if (isPair<Node, Node>(own) && isPair<Node, Node>(before)) collectSteps(own.value, before.value, steps);
  if (!isCollection(own) || !isCollection(before)) return;
  for (const [was, mine] of pairBy(itemsOf(before as Collection), itemsOf(own as Collection), slotOf)) {
    if (isMap(was) && isMap(mine)) steps.set(identity(was), { own: copyOf(mine), before: was });
    collectSteps(mine, was, steps);
  }
}

function copyOf(node: Node): Node {
  const copy = node.clone() as Node;
  visit(copy, { Value: (_, inner) => void delete inner.anchor });
  return copy;
}

function patchChildren(
  own: Collection,
  before: Collection,
  after: Collection,
  alignment: Alignment<Item>,
): void {
  const children = align({ own: itemsOf(own), before: itemsOf(before), after: itemsOf(after) }, alignment);
  own.items = children.map((child) => patchItem(child, alignment)) as Node[];
}

function patchItem({ own, before, after }: Aligned<Item>, alignment: Alignment<Item>): Item {
  if (!own || !after) return (after ?? own) as Item;
  if (before && fingerprint(before) === fingerprint(after)) return own;
  if (!isPair<Node, Node>(own) || !isPair<Node, Node>(after))
    return patchNode(own as Node, before as Node | undefined, after as Node, alignment);
  const was = before as Entry | undefined;
  if (!was || keyOf(was) !== keyOf(after) || was.key.commentBefore !== after.key.commentBefore)
    own.key = replaced(own.key, was?.key, after.key);
  own.value = patchItem(
    { own: own.value ?? undefined, before: was?.value ?? undefined, after: after.value ?? undefined },
    alignment,
  ) as Node;
  return own;
}

function patchNode(own: Node, before: Node | undefined, after: Node, alignment: Alignment<Item>): Node {
  if (!before || !canPatch(own, before, after)) return replaced(own, before, after);
  const [mine, was, wanted] = [own, before, after] as [Collection, Collection, Collection];
  if (was.commentBefore !== wanted.commentBefore) {
    mine.commentBefore = wanted.commentBefore;
    if (isMap(mine) && !was.has("comment")) mine.delete("comment");
  }
  patchChildren(mine, was, wanted, alignment);
  // What has outgrown one line gets a line for each entry.
  if (was.flow && !wanted.flow) mine.flow = false;
  return mine;
}

/** Not where the author wrote in another form something that has to change. */
function canPatch(own: Node, before: Node, after: Node): boolean {
  if (before.tag !== after.tag) return false;
  if (isSeq(own) && isSeq(before) && isSeq(after)) return own.items.length === before.items.length;
  if (!isMap<Node, Node>(own) || !isMap<Node, Node>(before) || !isMap<Node, Node>(after)) return false;
  const written = new Set(own.items.map(slotOf));
  const staying = new Set(after.items.map(fingerprint));
  const isComplete = before.items.every(
    (entry) => written.has(slotOf(entry)) || staying.has(fingerprint(entry)),
  );
  const known = new Set([...before.items.map(slotOf), "comment"]);
  return isComplete || own.items.every((entry) => known.has(slotOf(entry)));
}

/** The new node, dressed in the comments and the blank line of the old. */
function replaced(own: Node, before: Node | undefined, after: Node): Node {
  const fresh = after.clone() as Node;
  if (before?.commentBefore === after.commentBefore) fresh.commentBefore = own.commentBefore;
  if (!isAlias(own) && !isAlias(fresh)) fresh.anchor = own.anchor;
  return Object.assign(fresh, { comment: own.comment, spaceBefore: own.spaceBefore });
}
