import { hash } from "node:crypto";

/** Numbers from 0 to below 1. The same seed gives the same ones. */
export type Random = () => number;

export function seeded(seed: string): Random {
  let count = 0;
  return () => hash("sha256", `${seed} ${count++}`, "buffer").readUInt32BE() / 2 ** 32;
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const ranked = items.map((item) => ({ item, rank: random() }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}
