import { numberIn, recordsIn, textIn } from "@millrace/packages";
import type { DataRecord } from "@millrace/values";

export interface Mismatch {
  /** The first child that does not fit, or the number of children if more are needed. */
  readonly index: number;
  readonly expected: readonly string[];
}

/** Matches the local names of an element's children against a compiled content model. */
export function mismatchOf(model: DataRecord, names: readonly string[]): Mismatch | undefined {
  let furthest = 0;
  let expected = new Set<string>();

  function take(name: string | undefined, from: number): number[] {
    const fits = from < names.length && (name === undefined || names[from] === name);
    const reached = fits ? from + 1 : from;
    if (reached > furthest) [furthest, expected] = [reached, new Set()];
    if (!fits && from === furthest) expected.add(name ?? "any element");
    return fits ? [reached] : [];
  }

  /** Every position at which one occurrence of a particle can end. */
  function once(particle: DataRecord, starts: readonly number[]): readonly number[] {
    const children = recordsIn(particle, "children");
    switch (textIn(particle, "modelType")) {
      case "simple":
        return starts.flatMap((start) => take(nameOf(particle), start));
      case "any":
        return starts.flatMap((start) => take(undefined, start));
      case "choice":
        return children.flatMap((child) => repeated(child, starts));
      case "all":
        return starts.flatMap((start) => inAnyOrder(children, start));
      case "mixed":
        // A DTD lists the names that may stand in the text; a schema has one group there.
        return children.every((child) => textIn(child, "modelType") === "simple") && maxOf(particle) > 1
          ? children.flatMap((child) => repeated(child, starts))
          : inSequence(children, starts);
      default:
        return inSequence(children, starts);
    }
  }

  function inSequence(particles: readonly DataRecord[], starts: readonly number[]): readonly number[] {
    return particles.reduce((positions, particle) => repeated(particle, positions), starts);
  }

  function inAnyOrder(particles: readonly DataRecord[], start: number): number[] {
    const left = new Set(particles);
    for (let at = start; ; at++) {
      const next = [...left].find((particle) => take(nameOf(particle), at).length > 0);
      if (!next) return [...left].every((particle) => minOf(particle) === 0) ? [at] : [];
      left.delete(next);
    }
  }

  function repeated(particle: DataRecord, starts: readonly number[]): number[] {
    const [min, max] = [minOf(particle), maxOf(particle)];
    const ends = new Set(min === 0 ? starts : []);
    let positions = starts;
    for (let count = 1; count <= max && positions.length > 0; count++) {
      positions = [...new Set(once(particle, positions))].filter((end) => !ends.has(end));
      if (count >= min) for (const end of positions) ends.add(end);
    }
    return [...ends];
  }

  return repeated(model, [0]).includes(names.length)
    ? undefined
    : { index: furthest, expected: [...expected] };
}

const nameOf = (particle: DataRecord): string => textIn(particle.getRecord("symbol"), "ncName") ?? "";
const minOf = (particle: DataRecord): number => numberIn(particle, "minOccurs") ?? 1;
const maxOf = (particle: DataRecord): number =>
  textIn(particle, "maxOccurs") === "*" ? Number.POSITIVE_INFINITY : (numberIn(particle, "maxOccurs") ?? 1);
