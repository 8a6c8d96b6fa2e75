import type { Finding } from "./inspector.ts";

export const STATUSES = ["ready", "blocked", "broken"] as const;

/** Broken cannot be loaded. Blocked reaches something that is missing or unsupported. */
export type Status = (typeof STATUSES)[number];

export type Counts = Readonly<Record<Status, number>>;

export interface CheckedService {
  readonly name: string;
  readonly package: string;
  /** Where its package is, which tells two of one name apart. */
  readonly location: string;
  /** `flow`, `java`, `adapter`, `typescript`, `program`, or the vendor's word for another kind. */
  readonly type: string;
  readonly status: Status;
  /** The root causes that block it, through any depth of calls. */
  readonly missing: readonly string[];
  readonly problems: readonly Finding[];
}

export interface Tally {
  readonly services: Counts;
  readonly flows: Counts;
}

export interface CheckedPackage extends Tally {
  readonly name: string;
  readonly location: string;
  /** Those of the package as a whole, and of its nodes that are not services. */
  readonly problems: readonly Finding[];
}

export interface Obstacle {
  readonly name: string;
  /** Flows that lack nothing else. */
  readonly unblocks: number;
  /** Flows that reach it. */
  readonly blocks: number;
}

export interface CheckReport {
  readonly summary: Tally;
  readonly packages: readonly CheckedPackage[];
  /** The most rewarding first. */
  readonly missing: readonly Obstacle[];
  readonly services: readonly CheckedService[];
}

export function countsOf(services: readonly CheckedService[]): Counts {
  const counts = { ready: 0, blocked: 0, broken: 0 };
  for (const { status } of services) counts[status]++;
  return counts;
}

export function totalOf({ ready, blocked, broken }: Counts): number {
  return ready + blocked + broken;
}

/** Rounded down, so that 100% means all. */
export function percentReady(counts: Counts): number {
  return Math.floor((100 * counts.ready) / (totalOf(counts) || 1));
}

export function tallyOf(services: readonly CheckedService[]): Tally {
  return { services: countsOf(services), flows: countsOf(services.filter(({ type }) => type === "flow")) };
}

export function rankObstacles(services: readonly CheckedService[]): Obstacle[] {
  const obstacles = new Map<string, { name: string; unblocks: number; blocks: number }>();
  for (const { type, missing } of services) {
    for (const name of missing) {
      const obstacle = obstacles.get(name) ?? { name, unblocks: 0, blocks: 0 };
      obstacles.set(name, obstacle);
      if (type !== "flow") continue;
      obstacle.blocks++;
      if (missing.length === 1) obstacle.unblocks++;
    }
  }
  return [...obstacles.values()].sort(
    (a, b) => b.unblocks - a.unblocks || b.blocks - a.blocks || (a.name < b.name ? -1 : 1),
  );
}

/** Every finding, with the service or package that it is about. */
export function findingsOf({ packages, services }: CheckReport): (Finding & { readonly subject: string })[] {
  return [...packages, ...services].flatMap(({ name, problems }) =>
    problems.map((finding) => ({ ...finding, subject: name })),
  );
}
