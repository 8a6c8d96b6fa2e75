/*
 * A file is patched from three trees: its `own`, as its author wrote it, and what our writer makes of
 * the node `before` and `after` the edit. Only what differs between the last two is touched in the first.
 */

/** One child of the patched parent. With `own` alone it is kept; with `after` and no `before` it is new. */
export interface Aligned<Item> {
  readonly own?: Item;
  readonly before?: Item;
  readonly after?: Item;
}

export interface Alignment<Item> {
  /** The nth child with a slot in the author's tree stands for the nth with that slot in the writer's. */
  slotOf(item: Item): string;
  /** Equal for children that mean the same. */
  fingerprint(item: Item): string;
  /** What an edited child still has in common with its former self, the most telling first. */
  readonly likenesses: readonly ((item: Item) => string)[];
  /** Where a child that was moved or copied from another parent came from. */
  elsewhere(after: Item): Aligned<Item> | undefined;
}

/** For each of `wanted`, the first of `offered` that has its key and is not yet taken. */
export function pairBy<Item>(
  wanted: readonly Item[],
  offered: readonly Item[],
  keyOf: (item: Item) => string,
): Map<Item, Item> {
  const queues = Map.groupBy(offered, keyOf);
  const pairs = new Map<Item, Item>();
  for (const item of wanted) {
    const partner = queues.get(keyOf(item))?.shift();
    if (partner !== undefined) pairs.set(item, partner);
  }
  return pairs;
}

/** The children of the patched parent, in order. The author's order stands unless the edit changed it. */
export function align<Item>(
  { own, before, after }: Readonly<Record<keyof Aligned<Item>, readonly Item[]>>,
  alignment: Alignment<Item>,
): Aligned<Item>[] {
  const written = pairBy(before, own, alignment.slotOf);
  const { former, imported } = findFormerSelves(before, after, alignment);
  const claimed = new Set(written.values());
  const unclaimed = own.filter((item) => !claimed.has(item));
  const placeholders = pairBy(
    after.filter((item) => !former.has(item) && !imported.has(item)),
    unclaimed,
    alignment.slotOf,
  );
  const positions = new Map(before.map((item, position) => [item, position]));
  const unmoved = longestRise(
    [...after].filter((item) => former.has(item)),
    (item) => Number(positions.get(former.get(item) as Item)),
  );

  // Each child that stays where it is leads the new and moved ones that follow it.
  const leading: Aligned<Item>[] = [];
  const runs = new Map<Item, Aligned<Item>[]>();
  let run = leading;
  for (const item of after) {
    const was = former.get(item);
    const mine = was === undefined ? placeholders.get(item) : written.get(was);
    const isUnwrittenDefault =
      mine === undefined && was !== undefined && alignment.fingerprint(was) === alignment.fingerprint(item);
    if (isUnwrittenDefault) continue;
    if (mine !== undefined && (was === undefined || unmoved.has(item))) {
      run = [];
      runs.set(mine, run);
    }
    run.push({ own: mine, before: was, ...imported.get(item), after: item });
  }

  const first = own.find((item) => claimed.has(item) || runs.has(item));
  const aligned = own.flatMap((item) => [
    ...(item === first ? leading : []),
    ...(runs.get(item) ?? (claimed.has(item) ? [] : [{ own: item }])),
  ]);
  return first === undefined ? [...aligned, ...leading] : aligned;
}

function findFormerSelves<Item>(
  before: readonly Item[],
  after: readonly Item[],
  { fingerprint, likenesses, elsewhere }: Alignment<Item>,
): { former: Map<Item, Item>; imported: Map<Item, Aligned<Item>> } {
  const former = pairBy(after, before, fingerprint);
  const imported = new Map<Item, Aligned<Item>>();
  for (const item of after) {
    const origin = former.has(item) ? undefined : elsewhere(item);
    if (origin) imported.set(item, origin);
  }
  for (const likeness of likenesses) {
    const taken = new Set(former.values());
    const wanted = after.filter((item) => !former.has(item) && !imported.has(item));
    const offered = before.filter((item) => !taken.has(item));
    for (const [item, was] of pairBy(wanted, offered, likeness)) former.set(item, was);
  }
  return { former, imported };
}

/** The most items that can be picked, in order, so that their ranks rise. */
function longestRise<Item>(items: readonly Item[], rankOf: (item: Item) => number): Set<Item> {
  interface Link {
    readonly item: Item;
    readonly rank: number;
    readonly previous: Link | undefined;
  }
  const ends: Link[] = [];
  for (const item of items) {
    const rank = rankOf(item);
    const length = ends.findLastIndex((end) => end.rank < rank) + 1;
    ends[length] = { item, rank, previous: ends[length - 1] };
  }
  const picked = new Set<Item>();
  for (let link = ends.at(-1); link; link = link.previous) picked.add(link.item);
  return picked;
}

export function memoized<Key extends object>(compute: (key: Key) => string): (key: Key) => string {
  const known = new WeakMap<Key, string>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}
