import { setImmediate as nextTurn } from "node:timers/promises";
import { type Catalog, isCallableNode, type Node, type Package } from "@millrace/packages";
import { Callees } from "./callees.ts";
import { inspectNode, typeOf, type Verdict } from "./inspect-node.ts";
import { type Abilities, type Finding, findingOf } from "./inspector.ts";
import {
  type CheckedPackage,
  type CheckedService,
  type CheckReport,
  rankObstacles,
  tallyOf,
} from "./report.ts";

export interface CheckOptions extends Abilities {
  /** Counts nodes. */
  readonly onProgress?: (done: number, total: number) => void;
}

interface Subject extends Verdict {
  readonly node: Node;
  readonly owner: Package;
}

/** How long a check may keep the event loop of a server to itself. */
const SLICE_MS = 20;

/** What would run and what would not. It runs no service. */
export async function checkCatalog(catalog: Catalog, options: CheckOptions): Promise<CheckReport> {
  const callees = new Callees(catalog, options.builtins);
  const subjects = await inspectAll(catalog, options, callees);
  const callable = subjects.filter(({ node }) => isCallableNode(node));
  const obstacles = obstaclesOf(callable, catalog);
  const services = callable.map((subject) => checkedService(subject, obstacles.get(subject) ?? [], catalog));
  const servicesAt = Map.groupBy(services, ({ location }) => location);
  const subjectsOf = Map.groupBy(subjects, ({ owner }) => owner);
  const packages = catalog.candidates.map(
    (owner): CheckedPackage => ({
      name: owner.name,
      location: owner.files.location,
      ...tallyOf(servicesAt.get(owner.files.location) ?? []),
      problems: [...packageFindings(owner, catalog, callees), ...otherFindings(subjectsOf.get(owner) ?? [])],
    }),
  );
  return { summary: tallyOf(services), packages, missing: rankObstacles(services), services };
}

async function inspectAll(catalog: Catalog, options: CheckOptions, callees: Callees): Promise<Subject[]> {
  const total = catalog.candidates.reduce((sum, owner) => sum + owner.nodeNames().length, 0);
  const pending: Promise<Subject>[] = [];
  let done = 0;
  let sliceEnd = performance.now() + SLICE_MS;
  for (const owner of catalog.candidates) {
    for (const name of owner.nodeNames()) {
      const node = owner.node(name) as Node;
      const subject = inspectNode(node, { catalog, owner }, options, callees).then((verdict) => {
        options.onProgress?.(++done, total);
        return { ...verdict, node, owner };
      });
      // A rejection is reported by the wait for all of them below.
      subject.catch(() => {});
      pending.push(subject);
      if (performance.now() < sliceEnd) continue;
      await nextTurn();
      sliceEnd = performance.now() + SLICE_MS;
    }
  }
  return Promise.all(pending);
}

const cannotRun = ({ broken, findings }: Verdict): boolean =>
  broken || findings.some(({ severity }) => severity === "error");

/** Hands each root cause up to everything that can reach it, also through calls that go in a circle. */
function obstaclesOf(subjects: readonly Subject[], catalog: Catalog): Map<Subject, Set<string>> {
  const callers = Map.groupBy(
    subjects.flatMap((caller) => caller.calls.map((callee) => ({ caller, callee }))),
    ({ callee }) => callee,
  );
  const callersOf = ({ node, owner }: Subject): Subject[] =>
    catalog.packageOf(node.name) === owner ? (callers.get(node.name) ?? []).map(({ caller }) => caller) : [];
  const obstacles = new Map(subjects.map((subject) => [subject, new Set<string>()]));
  const spread = (cause: string, waiting: Subject[]): void => {
    for (let subject = waiting.pop(); subject; subject = waiting.pop()) {
      const known = obstacles.get(subject);
      if (known?.has(cause)) continue;
      known?.add(cause);
      waiting.push(...callersOf(subject));
    }
  };
  for (const subject of subjects) {
    for (const cause of subject.missing) spread(cause, [subject]);
    if (subject.missing.length === 0 && cannotRun(subject)) spread(subject.node.name, callersOf(subject));
  }
  return obstacles;
}

function checkedService(subject: Subject, obstacles: Iterable<string>, catalog: Catalog): CheckedService {
  const { node, owner, findings, broken } = subject;
  const leftOut = catalog.leftOut.get(owner);
  const missing = [...obstacles, ...(leftOut ? [`package ${leftOut.needs}`] : [])].sort();
  return {
    name: node.name,
    package: owner.name,
    location: owner.files.location,
    type: typeOf(node),
    status: broken ? "broken" : missing.length > 0 || cannotRun(subject) ? "blocked" : "ready",
    missing: broken ? [] : missing,
    problems: findings,
  };
}

function packageFindings(owner: Package, catalog: Catalog, callees: Callees): Finding[] {
  const own = owner.problems.map((problem) =>
    findingOf(problem, problem.code === "CONFLICT" ? "warning" : "error"),
  );
  const leftOut = catalog.leftOut.get(owner);
  if (leftOut) return owner.settings.fault ? own : [...own, findingOf(leftOut.problem, "error")];
  const lifecycle = (["startup", "shutdown"] as const).flatMap((phase) =>
    owner.settings[phase].flatMap((service): Finding[] => {
      const fault = callees.fault(service);
      return fault ? [{ ...fault, severity: "warning", message: `at ${phase}: ${fault.message}` }] : [];
    }),
  );
  return [...own, ...lifecycle];
}

function otherFindings(subjects: readonly Subject[]): Finding[] {
  return subjects
    .filter(({ node }) => !isCallableNode(node))
    .flatMap(({ node, findings }) =>
      findings.map((finding) =>
        finding.message.includes(node.name)
          ? finding
          : { ...finding, message: `${node.name}: ${finding.message}` },
      ),
    );
}
