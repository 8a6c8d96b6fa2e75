import { styleText } from "node:util";
import { describePosition } from "@millrace/core";
import type { CaseResult, CoverageReport, StepCounts, TestReport } from "@millrace/suites";
import { printable } from "../../output.ts";
import { showProgress } from "../../progress.ts";

export interface Reporter {
  caseEnded(result: CaseResult): void;
  ended(report: TestReport): void;
}

const MARKS = {
  passed: { colour: "green", word: "ok  " },
  failed: { colour: "red", word: "FAIL" },
  skipped: { colour: "yellow", word: "skip" },
} as const;

export function jsonReporter(total: number): Reporter {
  const progress = showProgress("testing");
  let done = 0;
  return {
    caseEnded: () => progress.update(++done, total),
    ended(report) {
      progress[Symbol.dispose]();
      console.log(JSON.stringify(report, undefined, 2));
    },
  };
}

export function textReporter(): Reporter {
  let lastHeading: string | undefined;
  return {
    caseEnded({ suite, file, name, status, message }) {
      const heading = file && file !== suite ? `${suite} (${file})` : suite;
      if (heading !== lastHeading) console.log(styleText("bold", printable(heading)));
      lastHeading = heading;
      const { colour, word } = MARKS[status];
      console.log(`  ${styleText(colour, word)} ${printable(name)}`);
      if (message) console.log(printable(message).replace(/^/gm, "       "));
    },
    ended({ passed, failed, skipped, cases, coverage }) {
      if (coverage) console.log(`\n${printable(describeCoverage(coverage))}`);
      const summary = `${passed} passed, ${failed} failed, ${skipped} skipped`;
      if (cases.length > 0) console.log(`\n${styleText(failed > 0 ? "red" : "green", summary)}`);
    },
  };
}

function describeCoverage(coverage: CoverageReport): string {
  const share = ({ covered, steps }: StepCounts): string =>
    `${covered} of ${steps} steps (${steps === 0 ? 100 : Math.floor((100 * covered) / steps)}%)`;
  const partly = coverage.flows.filter(({ covered, steps }) => covered > 0 && covered < steps);
  const untested = coverage.flows
    .filter(({ covered, steps }) => covered === 0 && steps > 0)
    .map(({ name }) => name);
  const more = untested.length > 5 ? ` and ${untested.length - 5} more` : "";
  return [
    `Coverage: ${share(coverage)}`,
    ...partly.flatMap((flow) => [
      `  ${flow.name}: ${share(flow)}`,
      ...flow.missed.map(
        ({ at, step, operation }) => `    ${at ? describePosition(at) : step}: ${operation} never ran`,
      ),
    ]),
    ...(untested.length > 0 ? [`  No test reaches ${untested.slice(0, 5).join(", ")}${more}`] : []),
  ].join("\n");
}
