import type { CoverageReport } from "./coverage.ts";
import type { CaseResult } from "./model.ts";

export interface TestReport {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
  readonly cases: readonly CaseResult[];
  readonly coverage?: CoverageReport;
}

export function reportOf(cases: readonly CaseResult[]): TestReport {
  const count = (wanted: CaseResult["status"]): number =>
    cases.filter(({ status }) => status === wanted).length;
  return { passed: count("passed"), failed: count("failed"), skipped: count("skipped"), cases };
}
