import { describePosition } from "@millrace/core";
import type { Finding } from "../inspector.ts";
import {
  type CheckedPackage,
  type CheckReport,
  type Counts,
  findingsOf,
  percentReady,
  totalOf,
} from "../report.ts";

const SHORT_LIST = 10;

/** The report for a terminal. Long lists are cut unless `all` is set. */
export function formatTextReport(report: CheckReport, { all = false } = {}): string {
  const findings = findingsOf(report);
  const section = (title: string, entries: readonly string[], limit = SHORT_LIST): string[] => {
    if (entries.length === 0) return [];
    const rest = all ? 0 : entries.length - limit;
    const shown = rest > 1 ? [...entries.slice(0, limit), `and ${rest} more; --all lists them`] : entries;
    return [[title, ...shown.map((entry) => entry.replace(/^/gm, "  "))].join("\n")];
  };
  const broken = report.services.filter(({ status }) => status === "broken");
  const blocked = report.services.filter(({ status }) => status === "blocked");
  const errorsIn = (subjects: readonly { name: string; problems: readonly Finding[] }[]): string[] =>
    subjects.flatMap(({ name, problems }) =>
      problems
        .filter(({ severity }) => severity === "error")
        .map((finding) => describeFinding(finding, name)),
    );
  const warnings = findings.filter(({ severity }) => severity === "warning");

  const [packageHead = "", ...packageRows] = table([
    ["Ready", "Blocked", "Broken", "Package"],
    ...report.packages
      .toSorted(mostWorkFirst)
      .map(({ name, services }) => [services.ready, services.blocked, services.broken, name]),
  ]);
  const [missingHead = "", ...missingRows] = table([
    ["Unblocks", "Blocks", "Missing (counted in flows)"],
    ...report.missing.map(({ name, unblocks, blocks }) => [unblocks, blocks, name]),
  ]);
  return [
    ...section(`  ${packageHead}`, packageRows, 2 * SHORT_LIST),
    ...section(`  ${missingHead}`, missingRows),
    ...section("Cannot be loaded", errorsIn([...report.packages, ...broken]), 2 * SHORT_LIST),
    ...section("Cannot run", errorsIn(blocked)),
    ...section(
      "Blocked",
      all
        ? blocked.map(({ name, missing }) => (missing.length ? `${name} needs ${missing.join(", ")}` : name))
        : [],
    ),
    ...section(
      "Warnings",
      warnings.map((finding) => describeFinding(finding, finding.subject)),
    ),
    [
      describeCounts(report.summary.flows, "Flows"),
      describeCounts(report.summary.services, "All services"),
    ].join("\n"),
  ].join("\n\n");
}

export function mostWorkFirst({ services: a }: CheckedPackage, { services: b }: CheckedPackage): number {
  return b.blocked + b.broken - a.blocked - a.broken || b.ready - a.ready;
}

function describeFinding({ at, message, hint }: Finding, subject: string): string {
  return `${at ? describePosition(at) : subject}: ${message}${hint ? `\n  hint: ${hint}` : ""}`;
}

function describeCounts(counts: Counts, label: string): string {
  const { ready, blocked, broken } = counts;
  const share = totalOf(counts) > 0 ? ` (${percentReady(counts)}%)` : "";
  return `${label}: ${ready} of ${totalOf(counts)} ready${share}, ${blocked} blocked, ${broken} broken`;
}

/** Numbers to the right under the first row's titles, and a name in the last column. */
function table(rows: readonly (readonly (string | number)[])[]): string[] {
  const titles = rows[0] ?? [];
  return rows.map((row) =>
    row
      .map((cell, column) =>
        column < row.length - 1 ? `${cell}`.padStart(`${titles[column]}`.length) : cell,
      )
      .join("  "),
  );
}
