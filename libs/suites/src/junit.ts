import { escapeXmlAttribute, escapeXmlText } from "@millrace/documents";
import type { CaseResult } from "./model.ts";
import { reportOf } from "./report.ts";

/** What XML 1.0 cannot hold, even as a reference. */
const ILLEGAL = /(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

/** The results in the JUnit format that CI servers read. */
export function formatJunit(results: readonly CaseResult[]): string {
  const suites = [...Map.groupBy(results, ({ suite }) => suite)].flatMap(([name, cases]) => [
    `  <testsuite${attributes({ name, ...totalsOf(cases) })}>`,
    ...cases.map(caseElement),
    "  </testsuite>",
  ]);
  const root = `<testsuites${attributes({ name: "millrace", ...totalsOf(results) })}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', root, ...suites, "</testsuites>\n"]
    .join("\n")
    .replace(ILLEGAL, "\uFFFD");
}

function totalsOf(cases: readonly CaseResult[]): Record<string, number> {
  const { failed: failures, skipped } = reportOf(cases);
  const time = cases.reduce((sum, { durationMs }) => sum + durationMs, 0) / 1000;
  return { tests: cases.length, failures, errors: 0, skipped, time };
}

function caseElement({
  suite: classname,
  name,
  file,
  status,
  durationMs,
  message = "",
  error,
}: CaseResult): string {
  const start = `    <testcase${attributes({ classname, name, file, time: durationMs / 1000 })}`;
  if (status === "passed") return `${start}/>`;
  const summary = attributes({ message: message.split("\n")[0], type: error?.errorType });
  const inside =
    status === "skipped" ? "<skipped/>" : `<failure${summary}>${escapeXmlText(message)}</failure>`;
  return `${start}>\n      ${inside}\n    </testcase>`;
}

function attributes(values: Readonly<Record<string, string | number | undefined>>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeXmlAttribute(String(value))}"`))
    .join("");
}
